// T-Laplace: for `eta := Lap(r)`, the neighbour's sample is the input's plus a
// shift A, which a template with holes gives, and the cost grows by |A| / r.
//
// That bounds the log of the ratio of the two densities. It does so for
// discrete Laplace noise too if A is whole, and for exponential and Gumbel
// noise if A is not negative. The scale must be equal in both runs, a scale of
// zero allows no shift, and the map from samples to samples must be injective.

#include "pass/rules/Product.h"

using namespace llvm;

namespace checkdp {
namespace {

Value *shiftAt(const DrawContext &D, const Decision &Leaf) {
  Emitter &E = D.P.E;
  Value *Sum = E.real(0);
  for (size_t I = 0; I < D.Terms.size(); ++I) {
    Value *Term = D.Template.MaySwitch ? E.select(switchesAt(D, Leaf),
                                                  D.ShadowTerms[I], D.Terms[I])
                                       : D.Terms[I];
    Sum = E.add(Sum, E.mul(E.hole(Leaf.Factors.at(I)), Term));
  }
  return Sum;
}

Value *shifted(const DrawContext &D, Value *By) {
  return D.P.E.add(D.Sample,
                   D.Source.Noise->isWhole() ? D.P.E.op(Op::Floor, By) : By);
}

/// No other leaf may send another sample to the same place. There is only one
/// sample that a given leaf could send there.
void requireInjective(const DrawContext &D, Value *Shift) {
  Product &P = D.P;
  Emitter &E = P.E;
  Value *Alone = E.boolean(true);
  for (const Decision &Leaf : D.Template.Tree) {
    if (Leaf.Condition)
      continue;
    Value *Other = shiftAt(D, Leaf);
    Run Rival = P.Original.with(D.Draw, shifted(D, E.sub(Shift, Other)));
    Value *FallsThere = D.decide(
        Rival, [&](const Decision &At) { return E.boolean(&At == &Leaf); });
    Value *Collides = E.both(
        FallsThere, E.equal(switchesAt(D, Leaf), switchesIn(D, P.Original)));
    Alone = E.both(Alone, E.implies(Collides, E.equal(Shift, Other)));
  }
  D.require(
      Alone, Obligation::Injective,
      "shifting this draw to match the neighbour maps two samples to one");
}

} // namespace

AlignedSample keepSample(const DrawContext &D) {
  Product &P = D.P;
  D.require(P.isSame(P.Aligned, P.F[D.Draw].parameter()), Obligation::SameScale,
            "the " + std::string(D.Source.Noise->ParameterName) +
                " of this draw may depend on private data");
  return {D.Sample, P.E.real(0)};
}

AlignedSample shiftSample(const DrawContext &D, bool OnlyUpward) {
  AlignedSample Unshifted = keepSample(D);
  if (D.Terms.empty())
    return Unshifted;
  Emitter &E = D.P.E;
  Value *Shift = D.decide(
      D.P.Original, [&](const Decision &Leaf) { return shiftAt(D, Leaf); });
  Shift->setName("shift");
  Value *Zero = E.real(0), *Rises = E.atMost(Zero, Shift);
  D.require(E.implies(E.equal(D.Parameter, Zero), E.equal(Shift, Zero)),
            Obligation::ValidShift, "this draw may have no noise at all");
  if (D.Source.Noise->isWhole())
    D.require(E.equal(E.toReal(E.op(Op::Floor, Shift)), Shift),
              Obligation::ValidShift,
              "this whole-number noise may have to hide a fraction");
  if (OnlyUpward)
    D.require(Rises, Obligation::ValidShift,
              "this noise can only be shifted up, but may have to go down");
  if (D.Template.Tree.size() > 1)
    requireInjective(D, Shift);
  Value *Size = E.select(Rises, Shift, E.negate(Shift));
  return {shifted(D, Shift),
          D.P.Counters[D.Draw].Scale ? Size : E.quotient(Size, D.Parameter)};
}

} // namespace checkdp
