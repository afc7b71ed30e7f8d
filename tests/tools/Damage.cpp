// Certificates that keep a proof's invariants but not its alignment.

#include "loop/synthesis/cegis/Cegis.h"
#include "loop/synthesis/smt/Describe.h"
#include "loop/synthesis/strategy/Attempt.h"
#include "tests/tools/Probe.h"
#include <set>

namespace checkdp {
namespace {

/// An encoding with some holes, and guesses from runs with the right ones.
struct Encoded {
  Encoded(const Sketch &S, const ProofCase &Case,
          const std::vector<TestCase> &Tests, const HoleValues &Right,
          const HoleValues &Holes)
      : Holes(Holes), Checker(S, Case, Holes, 1,
                              {.Observe =
                                   [this](const Encoder &From, ValueId V) {
                                     Collector.observe(From, V);
                                     Steps.observe(From, V);
                                   }}),
        E(Collector.finish(Checker.encoding(), S)) {
    Observations Seen(E, Tests, Right);
    Guesses = guessInvariants(E, Seen, Effort::Usual);
  }

  /// Terms of two encodings can only be compared as text.
  std::string textOf(size_t Loop, const Candidate &C) const {
    return std::to_string(Loop) + ": " + describe(C.formula(E.T));
  }

  llvm::json::Value certificate(const std::set<std::string> &Wanted) {
    Invariants Kept(E.Cuts.size());
    for (size_t Loop = 0; Loop + 1 < E.Cuts.size(); ++Loop)
      for (const Candidate &C : Guesses[Loop])
        if (Wanted.contains(textOf(Loop, C)))
          Kept[Loop].push_back(C.formula(E.T));
    UnsimplifiedEncoding Literal(E.Plain, Steps, Holes, 1, {});
    llvm::json::Array Scripts;
    for (CertificateFile &File : writeCertificate(Literal, Kept, {}))
      Scripts.push_back(std::move(File.Script));
    return Scripts;
  }

  HoleValues Holes;
  HintCollector Collector;
  Transcript Steps;
  CaseChecker Checker;
  HintedEncoding E;
  std::vector<std::vector<Candidate>> Guesses;
};

} // namespace

llvm::json::Value damageProof(const Model &M) {
  ProverOptions Options;
  ProverEvents Events;
  ProofSession Session(M, Options, Events);
  ProofCase Case{std::vector<int>(M.Spec.Privates.size())};
  std::vector<TestCase> Tests =
      generateTests(*Session.sketch(0), Case, nullptr);
  for (size_t Level = 0; const Sketch *S = Session.sketch(Level); ++Level) {
    std::optional<HoleValues> Right =
        AlignmentSynthesizer(*S, Tests).findHoles(Rational(1));
    if (!Right)
      continue;
    Encoded Real(*S, Case, Tests, *Right, *Right);
    auto Result = runHoudini(Real.E, Real.Guesses);
    const auto *Found = std::get_if<InductiveSet>(&Result);
    if (!Found)
      continue;
    std::set<std::string> Wanted;
    for (size_t Loop = 0; Loop < Found->Members.size(); ++Loop)
      for (const Candidate &C : Found->Members[Loop])
        Wanted.insert(Real.textOf(Loop, C));

    llvm::json::Array Certificates;
    Certificates.push_back(Real.certificate(Wanted));
    for (size_t Hole = 0; Hole < Right->size(); ++Hole)
      if (HoleValues Wrong = *Right; std::exchange(Wrong[Hole], 0) != 0)
        Certificates.push_back(
            Encoded(*S, Case, Tests, *Right, Wrong).certificate(Wanted));
    return Certificates;
  }
  return nullptr;
}

} // namespace checkdp
