#include "loop/kernel/Conditions.h"

namespace checkdp {

Term assumptionOf(const Encoding &E, const CutPoint &C, Term Invariant,
                  const std::vector<Term> &Indices) {
  std::vector<Term> Instances{Invariant};
  // A flag may stand for an equality at the one index, so it stays with it.
  if (!mentions(Invariant,
                [&](Term Sub) { return llvm::is_contained(E.Flags, Sub); }))
    for (Term Index : Indices) {
      Substitution At{{E.AnyIndex, Index}};
      Instances.push_back(E.T.substitute(Invariant, At));
    }
  return E.T.implies(C.Entered, E.T.all(std::move(Instances)));
}

std::optional<VerificationConditions>
byInduction(const Encoding &E, const Invariants &Proposed,
            const std::vector<Term> &Indices) {
  Terms &T = E.T;
  VerificationConditions VCs;
  if (!llvm::all_of(Indices,
                    [](Term Index) { return Index->Type == Sort::Int; }))
    return std::nullopt;
  for (const Statement &S : E.Statements) {
    auto Show = [&](Term Goal) {
      VCs.NumGiven = std::min(VCs.NumGiven, VCs.Assumptions.size());
      if (!Goal->isTrue())
        VCs.Goals.push_back({S, VCs.Assumptions.size(), Goal});
    };
    if (S.Kind == Statement::Assert)
      Show(S.Holds);
    if (S.Kind == Statement::Assume || S.Kind == Statement::Assert) {
      VCs.Assumptions.push_back(S.Holds);
      continue;
    }
    const CutPoint &C = E.Cuts[S.Index];
    const std::vector<Term> &Parts = Proposed.at(S.Index);
    if (!llvm::all_of(Parts, [&](Term Part) { return C.isOverState(Part); }))
      return std::nullopt;
    if (S.Kind == Statement::Repeat) {
      Substitution Next = C.stateAs(&CutPoint::StateVariable::Next);
      Show(T.implies(S.Holds, T.substitute(T.all(Parts), Next)));
      continue;
    }
    Substitution Initial = C.stateAs(&CutPoint::StateVariable::Initial);
    Show(T.implies(C.Entered, T.substitute(T.all(Parts), Initial)));
    for (Term Part : Parts)
      VCs.Assumptions.push_back(assumptionOf(E, C, Part, Indices));
  }
  return VCs;
}

} // namespace checkdp
