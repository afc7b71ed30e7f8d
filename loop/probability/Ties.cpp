// A tie is an exact equality that has a positive probability: between the sides
// of a comparison, or between a rounded value and a whole number. There the
// least rounding error changes the path of the program. So a tie counts as kept
// only if it is shown that doubles settle it as the reals do.

#include "loop/probability/RegionEvaluator.h"

namespace checkdp::exact {
namespace {

/// The values of a node's operands when it has that value. At most one of them
/// may be noisy.
std::optional<std::pair<Real, Real>> solve(const ExprNode &N,
                                           const LinearValue &Left,
                                           const LinearValue &Right,
                                           const Real &Value) {
  if (Left.isConstant() && Right.isConstant())
    return std::pair(Left.Constant, Right.Constant);
  if (!Left.isConstant() && !Right.isConstant())
    return std::nullopt;
  bool FindsLeft = Right.isConstant();
  const Real &Given = FindsLeft ? Right.Constant : Left.Constant;
  std::optional<Real> Other;
  if (N.Kind == Operator::Add)
    Other = Value - Given;
  else if (N.Kind == Operator::Subtract)
    Other = FindsLeft ? Value + Given : Given - Value;
  else if (N.Kind == Operator::Multiply)
    Other = Value.dividedBy(Given);
  else if (N.Kind == Operator::Divide)
    Other = FindsLeft ? Value * Given : Given.dividedBy(Value);
  else
    Other = preimage(N.Function, Value);
  if (!Other)
    return std::nullopt;
  return FindsLeft ? std::pair(*Other, Given) : std::pair(Given, *Other);
}

double inDoubles(const ExprNode &N, double Left, double Right) {
  switch (N.Kind) {
  case Operator::Add:
    return Left + Right;
  case Operator::Subtract:
    return Left - Right;
  case Operator::Multiply:
    return Left * Right;
  case Operator::Divide:
    return Left / Right;
  default:
    assert(N.Kind == Operator::Call && "no other node rounds");
    return callNatively(N.Function, Left, Right);
  }
}

} // namespace

std::pair<LinearValue, LinearValue>
RegionEvaluator::operandsOf(const ExprNode &N) {
  std::optional<LinearValue> Left = evaluate(N.left());
  std::optional<LinearValue> Right =
      N.right() == Expr() ? LinearValue() : evaluate(N.right());
  assert(Left && Right && "operands are evaluated before their node");
  return {std::move(*Left), std::move(*Right)};
}

bool RegionEvaluator::mayBeZero(const LinearValue &Value) const {
  return Value.isConstant() ? Value.Constant.sign().value_or(0) == 0
                            : !isContinuous(Value.Sum);
}

/// Whether the two are always the same double.
bool RegionEvaluator::areIdentical(const LinearValue &A, const LinearValue &B) {
  if (A.Source != Expr() && A.Source == B.Source)
    return true;
  return !A.Bend && !B.Bend && A.Sum == B.Sum &&
         (A.Constant - B.Constant).sign() == 0 && roundAlike(A, B);
}

/// Whether the two are the same double wherever they are the same real.
bool RegionEvaluator::roundAlike(const LinearValue &A, const LinearValue &B) {
  if (!A.mayDrift() && !B.mayDrift())
    return true;
  if (A.Source.kind() != Expr::Node && B.Source.kind() != Expr::Node)
    return A.Constant.native() == B.Constant.native();
  if (A.Source == B.Source)
    return true;
  if (!A.mayDrift() || !B.mayDrift() || A.Source.kind() != Expr::Node ||
      B.Source.kind() != Expr::Node || !Work.spend(4))
    return false;
  const ExprNode &N = G[A.Source];
  if (N.Kind != G[B.Source].Kind || N.Function != G[B.Source].Function)
    return false;
  // With one operand in common, equal results mostly have equal other operands.
  auto Share = [&](const LinearValue &Common, const LinearValue &Twin,
                   const LinearValue &X, const LinearValue &Y) {
    bool Cancels =
        N.Kind == Operator::Add || N.Kind == Operator::Subtract ||
        (N.Kind != Operator::Call && !(Common.mayDrift() && mayBeZero(Common)));
    return areIdentical(Common, Twin) &&
           (Cancels ? roundAlike(X, Y) : areIdentical(X, Y));
  };
  auto [LeftOfA, RightOfA] = operandsOf(N);
  auto [LeftOfB, RightOfB] = operandsOf(G[B.Source]);
  bool Commutes = N.Kind == Operator::Add || N.Kind == Operator::Multiply;
  return Share(LeftOfA, LeftOfB, RightOfA, RightOfB) ||
         Share(RightOfA, RightOfB, LeftOfA, LeftOfB) ||
         (Commutes && (Share(LeftOfA, RightOfB, RightOfA, LeftOfB) ||
                       Share(RightOfA, LeftOfB, LeftOfA, RightOfB)));
}

/// The double that the program computes wherever the real value is `At`.
/// Nothing unless that is shown to be always the same.
std::optional<double> RegionEvaluator::replay(const LinearValue &Value,
                                              const Real &At) {
  if (!Value.mayDrift())
    return nearestDouble(At.middle().toRational());
  if (Value.Source.kind() != Expr::Node)
    return Value.Constant.native();
  if (!Work.spend(4))
    return std::nullopt;
  const ExprNode &N = G[Value.Source];
  auto [Left, Right] = operandsOf(N);
  bool AreEqual = N.Kind == Operator::Subtract
                      ? At.sign() == 0
                      : N.Kind == Operator::Divide && (At - 1).sign() == 0;
  if (AreEqual && roundAlike(Left, Right))
    return inDoubles(N, 1, 1);
  auto KeepsZero = [&](const LinearValue &Factor) {
    return !mayBeZero(Factor) || replay(Factor, 0) == 0;
  };
  if ((N.Kind == Operator::Multiply || N.Kind == Operator::Divide) &&
      At.sign() == 0 && KeepsZero(Left) &&
      (N.Kind == Operator::Divide || KeepsZero(Right)))
    return 0;
  std::optional<std::pair<Real, Real>> Operands = solve(N, Left, Right, At);
  if (!Operands)
    return std::nullopt;
  std::optional<double> X = replay(Left, Operands->first);
  std::optional<double> Y = X ? replay(Right, Operands->second) : std::nullopt;
  return Y ? std::optional(inDoubles(N, *X, *Y)) : std::nullopt;
}

bool RegionEvaluator::keepsTie(Operator Comparison, const LinearValue &A,
                               const LinearValue &B) {
  if (!A.mayDrift() && !B.mayDrift())
    return true;
  ++Found.Replays;
  if (roundAlike(A, B))
    return true;
  if (!A.isConstant() && !B.isConstant())
    return false;
  const Real &At = A.isConstant() ? A.Constant : B.Constant;
  std::optional<double> X = replay(A, At);
  std::optional<double> Y = replay(B, At);
  return X && Y && !std::isunordered(*X, *Y) &&
         holds(Comparison, (*X > *Y ? 1 : 0) - (*X < *Y ? 1 : 0)) ==
             holds(Comparison, 0);
}

bool RegionEvaluator::keepsFloor(const LinearValue &Value) {
  assert(!Value.Bend && "the floor of a curve is checked where it is compared");
  if (!Value.mayDrift() || isContinuous(Value.Sum) || !Value.Constant.isExact())
    return true;
  const Number &Centre = Value.Constant.middle();
  Number Step;
  for (const auto &Entry : Value.Sum)
    Step = gcd(Step, Entry.second);
  if (!(Centre / gcd(Step, 1)).isWhole())
    return true;
  ++Found.Replays;
  double Size = sizeOf(Value.Sum, R.Variables);
  if (!(2 * Size < MaxReplayedTies))
    return false;
  Number Reach = static_cast<int64_t>(std::ceil(Size));
  for (Number Whole = (Centre - Reach).ceil(); Whole <= Centre + Reach;
       Whole = Whole + 1) {
    if (!Step.isZero() && !((Whole - Centre) / Step).isWhole())
      continue;
    std::optional<double> Native = replay(Value, Whole);
    if (!Native || std::floor(*Native) != Whole.toDouble())
      return false;
  }
  return true;
}

} // namespace checkdp::exact
