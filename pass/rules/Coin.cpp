// The paper has no rule for coins. This one follows T-Laplace: the neighbour's
// coin shows the input's side or the other one, and the cost grows by the log
// of the ratio of the two sides' probabilities, which may be negative.
//
// Whether to flip does not depend on the coin, so the map is injective.

#include "pass/rules/Product.h"

using namespace llvm;

namespace checkdp {

/// Applies `Function` to the probability of the side that a coin shows.
static Value *bySide(Emitter &E, Value *Side, Value *Probability,
                     function_ref<Value *(Value *)> Function) {
  Value *IsHeads = E.equal(Side, E.integer(1));
  Value *Heads = Function(Probability);
  return E.select(IsHeads, Heads, Function(E.sub(E.real(1), Probability)));
}

Value *massOfSide(Emitter &E, Value *Side, Value *Probability) {
  return bySide(E, Side, Probability, [](Value *Mass) { return Mass; });
}

AlignedSample flipCoin(const DrawContext &D) {
  Product &P = D.P;
  Emitter &E = P.E;
  if (D.Template.Tree.size() != 1 || D.Template.MaySwitch)
    report_fatal_error("the template of a coin may neither branch nor switch");
  Value *Flips = E.boolean(false);
  for (auto [Hole, Term] : zip_equal(D.Template.Tree.front().Factors, D.Terms))
    Flips = E.either(Flips, E.both(E.less(E.real(0), E.hole(Hole)), Term));
  Value *Side = E.select(Flips, E.sub(E.integer(1), D.Sample), D.Sample);
  Value *Probability = P.Aligned[P.F[D.Draw].parameter()];
  Value *IsValid = D.isValidParameter(P.Aligned);
  D.require(
      E.both(IsValid, E.less(E.real(0), massOfSide(E, Side, Probability))),
      Obligation::ValidShift,
      "the neighbour may need a side of this coin that never comes up");

  // One logarithm for each pair of sides, so that each simplifies by itself.
  return {Side, bySide(E, D.Sample, D.Parameter, [&](Value *Above) {
            return bySide(E, Side, Probability, [&](Value *Below) {
              if (Above == Below)
                return E.real(0);
              Value *Log = E.call(Math::Log, E.div(Above, Below));
              return E.select(E.equal(Above, Below), E.real(0), Log);
            });
          })};
}

} // namespace checkdp
