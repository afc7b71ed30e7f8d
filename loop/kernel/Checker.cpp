#include "loop/kernel/Checker.h"
#include "loop/kernel/terms/Z3.h"
#include "loop/probability/CheckedEnumeration.h"

namespace checkdp {

CaseChecker::CaseChecker(const VerificationProblem &Problem,
                         const ProofCase &Case, const HoleValues &Holes,
                         const Rational &Multiple, Advice Given)
    : E(T, Problem, Case), Multiple(Multiple) {
  Encoder(E, T.numbers(Holes), T.number(Multiple), std::move(Given)).run();
  assert(E.Claim && "a function has no claim");
}

const VerificationConditions *
CaseChecker::proposeInduction(const Invariants &Proposed,
                              const std::vector<Term> &Indices) {
  VCs = byInduction(E, Proposed, Indices);
  return VCs ? &*VCs : nullptr;
}

const VerificationConditions *
CaseChecker::proposeSummation(MultiplierSearch Multipliers) {
  VCs = Multiple == 1 ? bySummation(E, Multipliers) : std::nullopt;
  return VCs ? &*VCs : nullptr;
}

std::optional<CheckedCase> CaseChecker::check(std::span<const CellLemma> Cells,
                                              std::span<const Lemma> Lemmas) {
  if (!VCs)
    return std::nullopt;
  // Whatever has simplified a term must be given, and not derived.
  llvm::ArrayRef<Term> Assumptions = VCs->Assumptions;

  for (Term Fact : T.relied())
    if (!llvm::is_contained(Assumptions.take_front(VCs->NumGiven), Fact))
      return std::nullopt;

  Z3Solver Z3;
  for (const CellLemma &Proposed : Cells)
    for (Term Fact : E.Inputs.instantiate(Proposed))
      Z3.add(Fact);
  for (const Lemma &Proposed : Lemmas)
    for (Term Fact : instantiate(T, Proposed))
      Z3.add(Fact);
  size_t Assumed = 0;
  for (const VerificationConditions::Goal &G : VCs->Goals) {
    assert(Assumed <= G.NumAssumed && "the goals are out of order");
    while (Assumed < G.NumAssumed)
      Z3.add(Assumptions[Assumed++]);
    Term Fails = T.variable("fails", Sort::Bool);
    Z3.add(T.implies(Fails, T.negate(G.Holds)));
    if (Z3.check({&Fails, 1}) != Answer::Unsat)
      return std::nullopt;
    Z3.add(T.negate(Fails));
  }
  return CheckedCase(E.Problem.Source, E.Inputs.Case, Multiple);
}

std::optional<CheckedProof>
CheckedProof::fromCases(std::span<const CheckedCase> Cases) {
  if (Cases.empty())
    return std::nullopt;
  const FlatModel &Source = *Cases.front().Source;
  std::vector<ProofCase> Covered;
  Rational Largest;
  for (const CheckedCase &Part : Cases) {
    if (Part.Source != &Source)
      return std::nullopt;
    Covered.push_back(Part.Case);
    Largest = std::max(Largest, Part.Multiple);
  }
  for (bool SplitsNumbers : {false, true})
    if (Covered == casesOf(Source, SplitsNumbers, Covered.size()))
      return CheckedProof(Source.M, Largest);
  return std::nullopt;
}

CheckedProof::CheckedProof(const CheckedEnumeration &Enumerated)
    : CheckedProof(Enumerated.model(), 1) {}

} // namespace checkdp
