// Evaluates expressions within one region of the noise. Where the region does
// not settle a choice, evaluation stops and says how to split it.

#ifndef CHECKDP_LOOP_PROBABILITY_REGIONEVALUATOR_H
#define CHECKDP_LOOP_PROBABILITY_REGIONEVALUATOR_H

#include "loop/probability/Rounding.h"
#include "loop/probability/SymbolicRun.h"

namespace checkdp::exact {

/// What evaluation found out, over all the cases that it looked at.
struct Caveats {
  /// Whether unlikely cases may be left out, and their chance added to `Slack`.
  bool MayDropTails = false;
  /// Bounds the chance that rounding irrational numbers changed any choice.
  double Slack = 0;
  /// Doubles may settle some tie otherwise than the reals do.
  bool IsFragile = false;
  /// The ties that were settled by looking at how their sides are computed.
  unsigned Replays = 0;
  std::optional<Diagnostic> Obstacle;
  /// The free cell whose value was needed, if that is the obstacle.
  std::optional<size_t> Needed;
};

inline constexpr std::string_view NotLinear =
    "a value is not linear in the noise";

/// A function that gives nothing has met an obstacle, needs a split, or has
/// found the case negligible.
class RegionEvaluator {
public:
  RegionEvaluator(const ExprPool &G, Caveats &Found, Fuel &Work);

  std::optional<LinearValue> evaluate(Expr T);
  /// Notes a tie that doubles may break.
  std::optional<bool> compare(Operator Comparison, const LinearValue &A,
                              const LinearValue &B);
  /// The value, once the region leaves it only one.
  std::optional<Number> pin(const LinearValue &Value);

  /// Calls `Visit` within each side of the split that was last asked for, until
  /// it returns false. Leaves the case as it was.
  bool split(const std::function<bool()> &Visit);

  /// If the expressions no longer depend on anything that the region
  /// constrains, numbers that determine their law. A split must have been asked
  /// for.
  std::optional<std::vector<Number>> summarise(std::vector<Expr> Exprs) const;
  /// Calls `Visit` with all that the region says put aside.
  bool forgetting(const std::function<bool()> &Visit);

  /// Whether the last evaluation gave up on a case that `Slack` now covers.
  bool wasNegligible() { return std::exchange(IsNegligible, false); }

  const NoiseRegion &region() const { return R; }
  std::nullopt_t decline(std::string_view Why);

private:
  /// Between `Sum < Cut` and the rest, or between the sides of a coin.
  struct Split {
    LinearForm Sum;
    Number Cut;
    Expr Coin;
    Real Chance;
  };
  struct Floor {
    LinearValue Of;
    unsigned Result;
  };

  std::optional<LinearValue> compute(Expr T);
  std::optional<LinearValue> apply(Expr T, const LinearValue &A,
                                   const LinearValue &B);
  std::optional<LinearValue> add(const LinearValue &A, int Sign,
                                 const LinearValue &B);
  std::optional<LinearValue> multiply(const LinearValue &A,
                                      const LinearValue &B);
  std::optional<LinearValue> divide(const LinearValue &A, const LinearValue &B);
  std::optional<LinearValue> call(const ExprNode &N, const LinearValue &A,
                                  const LinearValue &B);
  std::optional<LinearValue> draw(Expr T, const Real &Parameter);
  std::optional<LinearValue> floor(const LinearValue &Value, double Size);
  LinearForm addVariable(const Variable &V);
  void remember(Expr T, LinearValue Value);

  bool canCondition(const LinearValue &Value) const;
  /// A value of whole-number noise alone, as the constant that it is here.
  std::optional<LinearValue> condition(const LinearValue &Value);
  /// The value without its curve, by conditioning on what bends it.
  std::optional<LinearValue> straighten(const LinearValue &Value);

  // In Ties.cpp.
  bool keepsTie(Operator Comparison, const LinearValue &A,
                const LinearValue &B);
  bool keepsFloor(const LinearValue &Value);
  bool areIdentical(const LinearValue &A, const LinearValue &B);
  bool roundAlike(const LinearValue &A, const LinearValue &B);
  std::optional<double> replay(const LinearValue &Value, const Real &At);
  std::pair<LinearValue, LinearValue> operandsOf(const ExprNode &N);
  bool mayBeZero(const LinearValue &Value) const;

  /// Compares a value with zero.
  std::optional<bool> test(Operator Comparison, const LinearValue &Value);
  std::optional<bool> isNegative(const LinearValue &Value);
  std::optional<bool> isBelow(LinearForm Sum, Number Cut);
  std::optional<int> signOf(const LinearValue &Value);
  std::optional<int> signOfCurve(const LinearValue &Value);
  std::optional<int> signOfFloor(const LinearValue &Inner, const Real &Level);
  bool isUneven(const LinearValue &Value) const;
  std::optional<LinearValue> withoutLogarithms(const LinearValue &Value);
  bool isContinuous(const LinearForm &Sum) const;
  bool allowForError(const LinearValue &Value, double Boundaries);
  Constraint *find(const LinearForm &Sum);
  bool isConstrained(const LinearForm &Sum) const;

  const ExprPool &G;
  Caveats &Found;
  Fuel &Work;
  NoiseRegion R;
  Split Wanted;
  bool IsNegligible = false;
  /// Whether the sides of the current comparison may be exactly equal.
  bool MayTie = false;
  std::vector<Floor> Floors;
  /// The nodes evaluated so far, and for each node its position there plus one.
  std::vector<std::pair<Expr, LinearValue>> Known;
  std::vector<unsigned> Position;
  const Location *Where = nullptr;
};

} // namespace checkdp::exact

#endif
