// Certificates that keep a proof's invariants but not its alignment.

#include "loop/synthesis/cegis/Tests.h"
#include "loop/synthesis/smt/Print.h"
#include "loop/synthesis/strategy/CaseProver.h"
#include "tests/tools/Probe.h"
#include <set>

namespace checkdp {
namespace {

/// An encoding with some holes, and guesses from runs with the right ones.
struct Attempt {
  Attempt(const Subject &S, const ProofCase &Case,
          const std::vector<TestCase> &Tests, const HoleValues &Right,
          const HoleValues &Holes)
      : E(T, S, Case) {
    encode(E, {asTerms(T, Holes), T.number(1)});
    Observations Seen(E, Tests, Right);
    Guesses = guessInvariants(E, Seen, Effort::Usual);
  }

  /// Terms of two encodings can only be compared as text.
  std::string textOf(size_t Loop, const Candidate &C) {
    return std::to_string(Loop) + ": " + describe(formulaOf(C));
  }

  Term formulaOf(const Candidate &C) {
    return T.implies(C.Guard, T.atMost(C.Quantity, C.bound(T)));
  }

  llvm::json::Value certificate(const std::set<std::string> &Wanted) {
    std::vector<std::vector<Term>> Invariants(E.Cuts.size());
    for (size_t Loop = 0; Loop + 1 < E.Cuts.size(); ++Loop)
      for (const Candidate &C : Guesses[Loop])
        if (Wanted.contains(textOf(Loop, C)))
          Invariants[Loop].push_back(formulaOf(C));
    llvm::json::Array Scripts;
    if (std::optional<Argument> A = makeArgument(E, Invariants))
      for (CertificateFile &File : makeCertificate(E, *A))
        Scripts.push_back(std::move(File.Script));
    return Scripts;
  }

  Terms T;
  Encoding E;
  std::vector<std::vector<Candidate>> Guesses;
};

} // namespace

llvm::json::Value damageProof(const Model &M) {
  ProverOptions Options;
  ProverEvents Events;
  ProofSession Session(M, Options, Events);
  ProofCase Case{std::vector<int>(M.Spec.Privates.size())};
  std::vector<TestCase> Tests =
      generateTests(*Session.subject(0), Case, nullptr);
  for (size_t Level = 0; const Subject *S = Session.subject(Level); ++Level) {
    std::optional<HoleValues> Right = Search(*S, Tests).findHoles(Rational(1));
    if (!Right)
      continue;
    Attempt Real(*S, Case, Tests, *Right, *Right);
    InductionResult Result = proveByInduction(Real.E, Real.Guesses);
    if (!Result.Proved)
      continue;
    std::set<std::string> Wanted;
    for (size_t Loop = 0; Loop < Result.Invariants.size(); ++Loop)
      for (const Candidate &C : Result.Invariants[Loop])
        Wanted.insert(Real.textOf(Loop, C));
    llvm::json::Array Certificates;
    Certificates.push_back(Real.certificate(Wanted));
    for (size_t Hole = 0; Hole < Right->size(); ++Hole)
      if (HoleValues Wrong = *Right; std::exchange(Wrong[Hole], 0) != 0)
        Certificates.push_back(
            Attempt(*S, Case, Tests, *Right, Wrong).certificate(Wanted));
    return Certificates;
  }
  return nullptr;
}

} // namespace checkdp
