// What every draw shares with T-Laplace: it becomes a read from a stream of
// samples, which is an input, and the neighbour's run gets a sample of its own,
// at a cost. How the two samples are related depends on the kind of noise.

#include "pass/rules/Product.h"

using namespace llvm;

namespace checkdp {
namespace {

/// An end may be null.
Value *isWithin(Emitter &E, Value *V, Value *Low, Value *High) {
  Value *IsAbove = Low ? E.atMost(Low, V) : E.boolean(true);
  return E.both(IsAbove, High ? E.atMost(V, High) : E.boolean(true));
}

/// This is all that is ever assumed of a sample.
void assumeSupport(const DrawContext &D) {
  Emitter &E = D.P.E;
  const Distribution &Noise = *D.Source.Noise;
  auto End = [&](std::optional<int> At) {
    return At ? E.mul(E.real(*At), D.Parameter) : nullptr;
  };
  switch (Noise.Form) {
  case DensityForm::Pieces:
    return E.assume(
        E.implies(D.Guard, isWithin(E, D.Sample, End(Noise.Pieces.front().Low),
                                    End(Noise.Pieces.back().High))));
  case DensityForm::Coin:
    E.assume(isWithin(E, D.Sample, E.integer(0), E.integer(1)));
    return E.assume(E.implies(
        D.Guard, E.less(E.real(0), massOfSide(E, D.Sample, D.Parameter))));
  case DensityForm::DiscreteLaplace:
  case DensityForm::Gumbel:
    return;
  }
}

/// A shared draw is also made where the source makes none, so a parameter that
/// is invalid only there is no fault of the source.
void requireValidParameter(const DrawContext &D) {
  Product &P = D.P;
  const Node &Draw = P.F[D.Draw];
  Value *IsValid = D.isValidParameter(P.Original);
  std::string Message =
      "the " + std::string(D.Source.Noise->ParameterName) +
      " of this draw can be " +
      (D.Source.Noise->takesProbability() ? "outside [0, 1]" : "negative") +
      " or undefined";
  P.E.require(P.E.implies(P.Original[Draw.siteGuard()], IsValid),
              Obligation::ValidNoise, {D.Source.Where, Message});
  if (Draw.siteGuard() != Draw.guard())
    D.require(IsValid, Obligation::SameScale, Message);
}

Value *evaluateTerm(Emitter &E, const ShiftTerm &Term, Run &Original,
                    Run &Other) {
  Value *Own = Original.number(Term.Value);

  switch (Term.Kind) {
  case ShiftTerm::Cancel:
    return E.asReal(E.sub(Own, Other[Term.Value]));
  case ShiftTerm::Unit:
    return E.asReal(Own);
  case ShiftTerm::Differs:
    return E.invert(E.equal(Own, Other[Term.Value]));
  }
  llvm_unreachable("bad kind of term");
}

std::vector<Value *> evaluateTerms(const DrawContext &D, const Run &Against) {
  assert(!D.Sample && "a term could depend on its own sample");
  Run Original = D.P.Original.withoutLaterDraws(),
      Other = Against.withoutLaterDraws();
  std::vector<Value *> Values;
  for (const ShiftTerm &Term : D.Template.Terms) {
    Value *V = evaluateTerm(D.P.E, Term, Original, Other);
    Values.push_back(
        Term.Slope ? D.P.E.quotient(V, Original.number(*Term.Slope)) : V);
  }
  return Values;
}

void readSample(DrawContext &D) {
  Emitter &E = D.P.E;
  const Node &Draw = D.P.F[D.Draw];
  Value *&Position = D.P.Counters[D.Draw].Position;
  D.Sample = E.create({Op::Sample,
                       Draw.Type,
                       {E.parameter(Parameter::Samples, Draw.Id), Position},
                       Draw.Id});
  D.Sample->setName("sample");
  Position = E.add(Position, E.oneIf(D.Guard));
  D.P.Original.set(D.Draw, D.Sample);
  assumeSupport(D);
}

AlignedSample alignSample(const DrawContext &D) {
  switch (D.Source.Noise->Shift) {
  case ShiftRule::BothWays:
    return shiftSample(D, /*OnlyUpward=*/false);
  case ShiftRule::Upward:
    return shiftSample(D, /*OnlyUpward=*/true);
  case ShiftRule::Fixed:
    return keepSample(D);
  case ShiftRule::Flip:
    return flipCoin(D);
  }
  llvm_unreachable("bad shift rule");
}

} // namespace

void DrawContext::require(Value *Holds, Obligation::KindType Kind,
                          std::string Message) const {
  P.E.require(P.E.implies(Guard, Holds), Kind,
              {Source.Where, std::move(Message)});
}

Value *DrawContext::isValidParameter(Run &R) const {
  NodeId Own = P.F[Draw].parameter();
  Value *IsDefined = R.isDefined(Own);
  return P.E.both(
      IsDefined,
      isWithin(P.E, R[Own], P.E.real(0),
               Source.Noise->takesProbability() ? P.E.real(1) : nullptr));
}

Value *
DrawContext::decide(Run &R,
                    function_ref<Value *(const Decision &)> AtLeaf) const {
  std::vector<Value *> Results;
  for (const Decision &At : Template.Tree)
    Results.push_back(At.Condition
                          ? P.E.select(R[Template.Conditions.at(*At.Condition)],
                                       Results.at(At.Then), Results.at(At.Else))
                          : AtLeaf(At));
  return Results.at(Results.size() - 1);
}

void emitDraw(Product &P, NodeId Draw) {
  Emitter &E = P.E;
  const Node &N = P.F[Draw];
  assert(P.Claim && "a draw comes before the claim");
  const DrawTemplate &Template = P.Shapes.Draws.at(Draw);
  // A bound on the distance part of the way along a chain of choices saves the
  // solver from trying all their combinations.
  for (NodeId Join : Template.Joins)
    E.note({Note::Join, 0, P.F[Join].Name}, {{Role::Original, P.Original[Join]},
                                             {Role::Other, P.Aligned[Join]}});

  DrawContext D{P,
                Draw,
                Template,
                P.M.Sites[N.Id],
                P.Original[N.guard()],
                P.Original[N.parameter()]};
  requireValidParameter(D);
  D.Terms = evaluateTerms(D, P.Aligned);
  if (Template.MaySwitch)
    D.ShadowTerms = evaluateTerms(D, P.Shadow.value().Values);
  readSample(D);
  Value *Switch = P.Shadow ? advanceShadow(D) : E.boolean(false);
  // After a switch this is the shadow run's guard.
  E.require(
      P.isSame(P.Aligned, N.guard()), Obligation::SameCourse,
      {D.Source.Where, "one run may make this draw while the other does not"});

  auto [Aligned, Charge] = alignSample(D);
  // A draw that is not made must not carry the input's run into a selector.
  P.Aligned.set(Draw,
                P.Shadow ? E.select(D.Guard, Aligned, D.Sample) : Aligned);
  if (Template.MaySwitch)
    requireSameSelector(D);
  Value *&Sum = P.Counters[Draw].Sum;
  Sum = E.add(Sum, E.select(D.Guard, Charge, E.real(0)));
  E.note({Note::Draw, unsigned(N.Id)}, {{Role::Guard, D.Guard},
                                        {Role::Original, D.Sample},
                                        {Role::Other, Aligned},
                                        {Role::Switch, Switch},
                                        {Role::Scale, D.Parameter}});
}

} // namespace checkdp
