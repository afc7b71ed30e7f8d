// Evaluates terms within one region of the noise. Where the region does not
// settle a choice, evaluation stops and says how to split it.

#ifndef CHECKDP_LOOP_PROBABILITY_CASE_H
#define CHECKDP_LOOP_PROBABILITY_CASE_H

#include "loop/probability/Rounding.h"
#include "loop/probability/Run.h"

namespace checkdp::exact {

/// What evaluation found out, over all the cases that it looked at.
struct Findings {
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
class Case {
public:
  Case(const Graph &G, Findings &Found, Budget &Work);

  std::optional<Linear> evaluate(Term T);
  /// Notes a tie that doubles may break.
  std::optional<bool> compare(Operator Comparison, const Linear &A,
                              const Linear &B);
  /// The value, once the region leaves it only one.
  std::optional<Number> pin(const Linear &Value);

  /// Calls `Visit` within each side of the split that was last asked for, until
  /// it returns false. Leaves the case as it was.
  bool split(const std::function<bool()> &Visit);

  /// If the terms no longer depend on anything that the region constrains,
  /// numbers that determine their law. A split must have been asked for.
  std::optional<std::vector<Number>> summarise(std::vector<Term> Terms) const;
  /// Calls `Visit` with all that the region says put aside.
  bool forgetting(const std::function<bool()> &Visit);

  /// Whether the last evaluation gave up on a case that `Slack` now covers.
  bool wasNegligible() { return std::exchange(IsNegligible, false); }

  const Region &region() const { return R; }
  std::nullopt_t decline(std::string_view Why);

private:
  /// Between `Sum < Cut` and the rest, or between the sides of a coin.
  struct Split {
    Form Sum;
    Number Cut;
    Term Coin;
    Real Chance;
  };
  struct Floor {
    Linear Of;
    unsigned Result;
  };

  std::optional<Linear> compute(Term T);
  std::optional<Linear> apply(Term T, const Linear &A, const Linear &B);
  std::optional<Linear> add(const Linear &A, int Sign, const Linear &B);
  std::optional<Linear> multiply(const Linear &A, const Linear &B);
  std::optional<Linear> divide(const Linear &A, const Linear &B);
  std::optional<Linear> call(const Node &N, const Linear &A, const Linear &B);
  std::optional<Linear> draw(Term T, const Real &Parameter);
  std::optional<Linear> floor(const Linear &Value, double Size);
  Form addVariable(const Variable &V);
  void remember(Term T, Linear Value);

  bool canCondition(const Linear &Value) const;
  /// A value of whole-number noise alone, as the constant that it is here.
  std::optional<Linear> condition(const Linear &Value);
  /// The value without its curve, by conditioning on what bends it.
  std::optional<Linear> straighten(const Linear &Value);

  // In Ties.cpp.
  bool keepsTie(Operator Comparison, const Linear &A, const Linear &B);
  bool keepsFloor(const Linear &Value);
  bool areIdentical(const Linear &A, const Linear &B);
  bool roundAlike(const Linear &A, const Linear &B);
  std::optional<double> replay(const Linear &Value, const Real &At);
  std::pair<Linear, Linear> operandsOf(const Node &N);
  bool mayBeZero(const Linear &Value) const;

  /// Compares a value with zero.
  std::optional<bool> test(Operator Comparison, const Linear &Value);
  std::optional<bool> isNegative(const Linear &Value);
  std::optional<bool> isBelow(Form Sum, Number Cut);
  std::optional<int> signOf(const Linear &Value);
  std::optional<int> signOfCurve(const Linear &Value);
  std::optional<int> signOfFloor(const Linear &Inner, const Real &Level);
  bool isUneven(const Linear &Value) const;
  std::optional<Linear> withoutLogarithms(const Linear &Value);
  bool isContinuous(const Form &Sum) const;
  bool allowForError(const Linear &Value, double Boundaries);
  Constraint *find(const Form &Sum);
  bool isConstrained(const Form &Sum) const;

  const Graph &G;
  Findings &Found;
  Budget &Work;
  Region R;
  Split Wanted;
  bool IsNegligible = false;
  /// Whether the sides of the current comparison may be exactly equal.
  bool MayTie = false;
  std::vector<Floor> Floors;
  /// The nodes evaluated so far, and for each node its position there plus one.
  std::vector<std::pair<Term, Linear>> Known;
  std::vector<unsigned> Position;
  const Location *Where = nullptr;
};

} // namespace checkdp::exact

#endif
