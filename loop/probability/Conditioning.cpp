// A product or a ratio is linear once its whole-number side is known. So the
// noise is split into one case for each likely value of that side, and the
// chance of all the others is added to the error.

#include "loop/probability/RegionEvaluator.h"

namespace checkdp::exact {

bool RegionEvaluator::canCondition(const LinearValue &Value) const {
  return Found.MayDropTails && !Value.Bend && !isContinuous(Value.Sum);
}

std::optional<LinearValue>
RegionEvaluator::condition(const LinearValue &Value) {
  if (Value.isConstant())
    return Value;
  if (!canCondition(Value))
    return decline(NotLinear);
  LinearForm Sum = Value.Sum;
  Number Unit = normalise(Sum, R.Variables);
  double Reach = 0;
  for (const auto &[X, Coefficient] : Sum) {
    const Variable &V = R.Variables[X];
    Reach += std::fabs(Coefficient.toDouble()) *
             (V.isFloor() ? V.Size : MaxConditionedScales / V.Decay.toDouble());
  }
  if (!(Reach < MaxConditionedValues))
    return decline(TooMuchWork);
  Number End = static_cast<int64_t>(roundedUp(Reach)) + 1;
  const Constraint *Held = find(Sum);
  std::optional<Number> Low = Held ? Held->Low : std::nullopt;
  std::optional<Number> High = Held ? Held->High : std::nullopt;
  if (Low && High == *Low + 1)
    return LinearValue{Value.Constant + Real(Unit * *Low)};
  if ((Low && *Low >= End) || (High && *High <= -End)) {
    Found.Slack += MaxTailChance * static_cast<double>(Sum.size());
    IsNegligible = true;
    return std::nullopt;
  }
  Number Cut = !High || *High > End  ? End
               : !Low || *Low < -End ? -End
                                     : ((*Low + *High) / 2).floor();
  Wanted = {std::move(Sum), std::move(Cut)};
  return std::nullopt;
}

std::optional<LinearValue>
RegionEvaluator::straighten(const LinearValue &Value) {
  if (!Value.Bend)
    return Value;
  const Curve &C = *Value.Bend;
  if (C.Kind == Operator::Floor)
    return decline(NotLinear);
  bool IsRatio = C.Kind == Operator::Divide;
  std::optional<LinearValue> Known = condition(IsRatio ? C.Divisor : C.Inner);
  if (!Known)
    return std::nullopt;
  std::optional<LinearValue> Line;
  if (IsRatio)
    Line = divide(C.Inner, *Known);
  else if (std::optional<Real> Result = Known->Constant.call(C.Function))
    Line = LinearValue{*Result};
  else
    return decline(NoSuchValue);
  if (!Line)
    return std::nullopt;
  Line = scaled(*Line, C.Scale, R.Variables);
  Line->Constant = Line->Constant + Value.Constant;
  return straighten(*Line);
}

} // namespace checkdp::exact
