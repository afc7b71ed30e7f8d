// The paper keeps the privacy cost in a ghost variable, which starts at zero
// and which T-Laplace adds to. The function ends by asserting that the cost is
// at most the claim.
//
// Here each site has a counter of its own, and the cost is their sum. A run
// that never ends never reaches the last assertion, so loops assert it too.

#include "pass/rules/Product.h"

using namespace llvm;

namespace checkdp {
namespace {

/// Whether a charge is a shift, which costs its size over the scale.
bool chargesShifts(ShiftRule Rule) {
  switch (Rule) {
  case ShiftRule::BothWays:
  case ShiftRule::Upward:
  case ShiftRule::Fixed:
    return true;
  case ShiftRule::Flip:
    return false;
  }
  llvm_unreachable("bad shift rule");
}

/// The scale, if it is the same for all the draws of a site.
std::optional<NodeId> sharedScaleOf(const Product &P, const Node &Draw) {
  LoopId Outermost = P.F.outermostOf(Draw.Loop);
  if (!chargesShifts(P.M.Sites[Draw.Id].Noise->Shift) ||
      (Outermost != TopLevel && P.F.variesIn(Outermost, Draw.parameter())))
    return std::nullopt;
  return Draw.parameter();
}

Value *totalCost(Product &P) {
  Emitter &E = P.E;
  Value *Total = E.real(0);
  for (const auto &[Draw, Counter] : P.Counters) {
    if (Counter.Sum == E.real(0))
      continue;
    // Where the scale is not positive, nothing can have been shifted.
    Value *Scale = scaleOf(P, Counter), *IsPositive = E.less(E.real(0), Scale);
    Total = E.add(Total,
                  E.select(IsPositive, E.div(Counter.Sum, Scale), E.real(0)));
  }
  return Total;
}

Value *isWithinBudget(Product &P, Value *Cost) {
  assert(P.Claim && "a cost comes before the claim");
  return P.E.atMost(Cost, P.E.mul(P.E.parameter(Parameter::Multiple), P.Claim));
}

} // namespace

void openCounters(Product &P) {
  for (NodeId N : P.F.stepsWithin(TopLevel))
    if (P.F[N].Code == Op::Draw)
      P.Counters[N] = {P.E.integer(0), P.E.real(0), sharedScaleOf(P, P.F[N])};
}

Value *scaleOf(Product &P, const CostCounter &Counter) {
  return Counter.Scale ? P.Original[*Counter.Scale] : P.E.real(1);
}

void requireBudgetIfEndless(Product &P, Value *MayHang, const Location &Loop) {
  if (Value *Cost = totalCost(P); Cost != P.E.real(0))
    P.E.require(P.E.implies(MayHang, isWithinBudget(P, Cost)),
                Obligation::Budget,
                {Loop, "the privacy cost may exceed the claim in a run that "
                       "never leaves this loop"});
}

void requireBudget(Product &P) {
  for (const auto &[Draw, Counter] : P.Counters)
    P.E.note({Note::Total, unsigned(P.F[Draw].Id)},
             {{Role::Sum, Counter.Sum}, {Role::Scale, scaleOf(P, Counter)}});
  Value *Cost = totalCost(P);
  P.E.note({Note::Cost}, {{Role::Sum, Cost}});
  P.E.require(isWithinBudget(P, Cost), Obligation::Budget,
              {P.M.Spec.Claim.Where, "the privacy cost may exceed the claim"});
}

} // namespace checkdp
