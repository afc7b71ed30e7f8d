// Shadow execution. Beside the aligned run, the paper tracks a run on the
// neighbour that gets the input's own samples. A selector at each draw may
// switch: the aligned run then takes the shadow run's state, and the cost so
// far is dropped, since no earlier sample is shifted any more.
//
// Here a shadow run lives only within a scope, and starts as a copy of the
// aligned run. A switch asserts that it has done nothing that an observer could
// tell from the input's run. The selector must give the same answer on the
// aligned run, so that the neighbour's samples tell which switch was the last.

#include "pass/rules/Product.h"

using namespace llvm;

namespace checkdp {

/// What a skipped loop leaves behind is no part of the neighbour's real run.
bool maySelectBy(const FlatFunction &F, NodeId Draw,
                 ArrayRef<NodeId> Conditions) {
  LoopId Outermost = F.outermostOf(F[Draw].Loop);
  std::vector<NodeId> Given = F.conjunctsOf(F[Draw].guard());
  return none_of(F.leavesOf(Conditions), [&](NodeId Leaf) {
    LoopId L = F[Leaf].Loop;
    return Outermost != TopLevel && F.contains(Outermost, L) &&
           any_of(F.conjunctsOf(F.Loops[L].Entered), [&](NodeId Test) {
             return F[Test].Code != Op::Const && !is_contained(Given, Test);
           });
  });
}

void openScope(Product &P, const ShadowScope &Scope) {
  const std::vector<Step> &Steps = P.F.Loops[Scope.Loop].Steps;
  if (P.Shadow || Scope.LastStep < Scope.FirstStep ||
      Scope.LastStep >= Steps.size())
    report_fatal_error("the scopes of shadow runs overlap, or do not end");
  // So a draw that may switch comes after no loop of the scope but those in its
  // own outermost loop, which `maySelectBy` examines.
  for (size_t I = Scope.FirstStep; I < Scope.LastStep; ++I)
    if (Steps[I].IsLoop)
      report_fatal_error("the scope of a shadow run goes on after a loop");
  ShadowRun Shadow{P.Aligned, P.E.boolean(true)};
  for (size_t I = Scope.FirstStep; I <= Scope.LastStep; ++I)
    for (NodeId N : Steps[I].IsLoop ? P.F.stepsWithin(Steps[I].Index)
                                    : std::vector{Steps[I].Index})
      if (P.F[N].Code == Op::Draw)
        Shadow.SumsAtStart[N] = P.Counters[N].Sum;
  P.Shadow = std::move(Shadow);
}

void requireAgreement(Product &P, function_ref<Value *(Run &)> Agrees,
                      Obligation::KindType Kind, Diagnostic Failure) {
  P.E.require(Agrees(P.Aligned), Kind, std::move(Failure));
  if (P.Shadow)
    P.Shadow->IsValid = P.E.both(P.Shadow->IsValid, Agrees(P.Shadow->Values));
}

Value *switchesAt(const DrawContext &D, const Decision &Leaf) {
  Emitter &E = D.P.E;
  return D.Template.MaySwitch ? E.less(E.real(0), E.hole(Leaf.Selector.value()))
                              : E.boolean(false);
}

Value *switchesIn(const DrawContext &D, Run &R) {
  return D.decide(R, [&](const Decision &Leaf) { return switchesAt(D, Leaf); });
}

Value *advanceShadow(const DrawContext &D) {
  Product &P = D.P;
  Emitter &E = P.E;
  ShadowRun &S = *P.Shadow;
  const Node &Draw = P.F[D.Draw];
  Value *SameGuard = P.isSame(S.Values, Draw.guard());
  Value *SameScale = E.implies(D.Guard, P.isSame(S.Values, Draw.parameter()));
  S.IsValid = E.both(S.IsValid, E.both(SameGuard, SameScale));

  Value *Switch = E.boolean(false);
  if (D.Template.MaySwitch) {
    Switch = E.both(D.Guard, switchesIn(D, P.Original));
    E.require(
        E.implies(Switch, S.IsValid), Obligation::ValidSwitch,
        {D.Source.Where, "what came before this draw cannot be taken back"});
    for (NodeId Leaf : S.Leaves)
      P.Aligned.set(Leaf, E.select(Switch, S.Values[Leaf], P.Aligned[Leaf]));
    for (auto [Other, Start] : S.SumsAtStart)
      P.Counters[Other].Sum = E.select(Switch, Start, P.Counters[Other].Sum);
  }
  S.Values.set(D.Draw, D.Sample);
  S.Leaves.push_back(D.Draw);
  return Switch;
}

void requireSameSelector(const DrawContext &D) {
  if (!maySelectBy(D.P.F, D.Draw, D.Template.Conditions))
    report_fatal_error("a selector reads what a skipped loop left behind");
  Value *Own = switchesIn(D, D.P.Original);
  D.require(D.P.E.equal(Own, switchesIn(D, D.P.Aligned)), Obligation::Injective,
            "the two runs may disagree on the test that this draw meets");
}

} // namespace checkdp
