#include "loop/certificate/Certificate.h"
#include "loop/certificate/Instances.h"
#include "loop/certificate/SmtLib.h"
#include "llvm/ADT/SetVector.h"

namespace checkdp {
namespace {

constexpr int CertificateVersion = 1;

using Goal = VerificationConditions::Goal;

std::pair<std::string, Location> kindAndPlaceOf(const Encoding &E,
                                                const Goal &G, bool IsLast) {
  if (!G.Source)
    return {IsLast ? "cost" : "assertion", E.Problem.M.Spec.Claim.Where};
  if (G.Source->Kind != Statement::Assert) {
    const CutPoint &C = E.Cuts[G.Source->Index];
    if (G.Source->Kind == Statement::Repeat)
      return {"consecution", C.Where};
    return {C.State.empty() ? "bounds" : "initiation", C.Where};
  }
  const Obligation &O = E.Problem.Tables.Obligations[G.Source->Index];
  if (O.Kind == Obligation::Budget)
    return {"cost", O.Failure.Where};
  return {O.Kind == Obligation::Injective ? "injectivity" : "assertion",
          O.Failure.Where};
}

std::vector<CertificateFile> writeScripts(const Encoding &E,
                                          const VerificationConditions &VCs,
                                          std::span<const Lemma> Lemmas,
                                          UnsimplifiedEncoding *Literal) {
  std::vector<Term> Axioms = CellInstances(E.Inputs).factsFor(VCs);
  llvm::SetVector<Term> Stated;
  for (const Lemma &Proposed : Lemmas)
    for (Term Fact : instantiate(E.T, Proposed))
      if (!Fact->isTrue())
        Stated.insert(Fact);

  std::vector<CertificateFile> Files;
  for (const Goal &G : VCs.Goals) {
    llvm::ArrayRef<Term> Assumed =
        llvm::ArrayRef(VCs.Assumptions).take_front(G.NumAssumed);
    llvm::ArrayRef<Term> Preconditions = Assumed.take_front(E.NumPreconditions);
    std::vector<Term> Arithmetic(Stated.begin(), Stated.end()), Used = Assumed;
    Used.push_back(G.Holds);
    llvm::append_range(Used, Axioms);
    if (Literal)
      llvm::append_range(Arithmetic, Literal->identitiesFor(Used));
    auto [Kind, Where] = kindAndPlaceOf(E, G, &G == &VCs.Goals.back());
    std::string Header = "; checkdp certificate, version " +
                         std::to_string(CertificateVersion) + "\n; " + Kind +
                         " at line " + std::to_string(Where.Line) +
                         "; the expected answer is unsat\n";
    Files.push_back(
        {std::to_string(Files.size() + 1) + "-" + Kind,
         Header +
             toSmtLib({{"The neighbour relations.", Axioms},
                       {"The preconditions.", Preconditions},
                       {"Facts of arithmetic, true under the preconditions.",
                        Arithmetic},
                       {"What holds on the way here.",
                        Assumed.drop_front(Preconditions.size())},
                       {"The obligation, negated.", {E.T.negate(G.Holds)}}})});
  }
  return Files;
}

} // namespace

std::vector<CertificateFile> writeCertificate(UnsimplifiedEncoding &Literal,
                                              const Invariants &Proposed,
                                              std::span<const Lemma> Lemmas) {
  std::optional<VerificationConditions> VCs =
      byInduction(Literal.E, Proposed, indicesOfInterest(Literal.E));
  assert(VCs && "the kernel has accepted these invariants");
  return writeScripts(Literal.E, *VCs, Lemmas, &Literal);
}

std::vector<CertificateFile> writeCertificate(const Encoding &E,
                                              const VerificationConditions &VCs,
                                              std::span<const Lemma> Lemmas) {
  return writeScripts(E, VCs, Lemmas, nullptr);
}

} // namespace checkdp
