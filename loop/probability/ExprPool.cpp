// Building and folding expressions, and tracking their ranges.

#include "loop/probability/ExprPool.h"
#include <algorithm>

namespace checkdp::exact {
namespace {

/// Whole numbers below this, and their sums, are exact as doubles.
constexpr int64_t SmallEnd = int64_t(1) << 51;
/// A constant this far beyond typical values stands for infinity.
constexpr double FarBeyond = 1e6;

/// A relative step that is larger than a few roundings of doubles.
constexpr double Nudge = 1e-14;

bool areSmall(Expr A, Expr B) {
  return A.kind() == Expr::Small && B.kind() == Expr::Small;
}

/// Makes a range that was computed in doubles safe from their rounding.
ValueRange outward(ValueRange R) {
  auto Up = [&](double Bound) {
    if (std::isnan(Bound))
      return HUGE_VAL;
    if (R.IsWhole && std::fabs(Bound) < SmallEnd)
      return std::floor(Bound);
    return Bound * (Bound > 0 ? 1 + Nudge : 1 - Nudge);
  };
  R.Low = -Up(-R.Low);
  R.High = Up(R.High);
  R.Size = std::min(Up(R.Size), std::max(-R.Low, R.High));
  return R;
}

ValueRange sum(const ValueRange &A, const ValueRange &B) {
  return outward({A.Low + B.Low, A.High + B.High, A.Size + B.Size,
                  A.IsWhole && B.IsWhole});
}

ValueRange product(const ValueRange &A, const ValueRange &B) {
  auto Times = [](double X, double Y) { return X == 0 || Y == 0 ? 0 : X * Y; };
  auto [Low, High] = std::minmax({Times(A.Low, B.Low), Times(A.Low, B.High),
                                  Times(A.High, B.Low), Times(A.High, B.High)});
  return outward({Low, High, Times(A.Size, B.Size), A.IsWhole && B.IsWhole});
}

ValueRange ratio(const ValueRange &A, const ValueRange &B) {
  if (B.Low <= 0 && B.High >= 0)
    return {};
  return product(A, outward({1 / B.High, 1 / B.Low}));
}

ValueRange rangeOfDraw(const Distribution &Noise, const ValueRange &Parameter) {
  ValueRange Unit = {-HUGE_VAL, HUGE_VAL, MaxTypicalScales};
  switch (Noise.Form) {
  case DensityForm::Coin:
    return {0, 1, 1, true};
  case DensityForm::Pieces:
    if (auto Low = Noise.Pieces.front().Low)
      Unit.Low = *Low;
    if (auto High = Noise.Pieces.back().High)
      Unit.High = *High;
    break;
  case DensityForm::DiscreteLaplace:
  case DensityForm::Gumbel:
    break;
  }
  ValueRange Scaled = product(Unit, Parameter);
  Scaled.IsWhole = Noise.isWhole();
  Scaled.Size += Noise.isWhole() ? 1 : 0;
  return Scaled;
}

/// Whether every value in the range, or every typical one, is of the type.
bool isWithin(ValueRange R, IntRange Type, bool OnlyTypical) {
  if (OnlyTypical)
    R = {std::max(R.Low, -R.Size), std::min(R.High, R.Size)};
  double End =
      std::ldexp(1, static_cast<int>(Type.Bits) - (Type.IsSigned ? 1 : 0));
  return R.Low >= (Type.IsSigned ? -End : 0) && R.High < End;
}

} // namespace

bool holds(Operator Comparison, int Sign) {
  assert(Comparison == Operator::Less || Comparison == Operator::AtMost ||
         Comparison == Operator::Equal);
  if (Comparison == Operator::Equal)
    return Sign == 0;
  return Sign < (Comparison == Operator::AtMost ? 1 : 0);
}

std::optional<bool> decide(Operator Comparison, const Real &Difference,
                           bool &IsFragile) {
  std::optional<int> Sign = Difference.sign();
  if (!Sign)
    return std::nullopt;
  double Native = Difference.native();
  int NativeSign = (Native > 0 ? 1 : 0) - (Native < 0 ? 1 : 0);
  if (std::fabs(Native) < MaxTieDistance &&
      holds(Comparison, NativeSign) != holds(Comparison, *Sign))
    IsFragile = true;
  return holds(Comparison, *Sign);
}

std::optional<Number> decideFloor(const Real &Value, bool &IsFragile) {
  std::optional<Number> Whole = Value.floor();
  if (Whole && std::fabs(Value.native()) < MaxTiedWhole &&
      std::floor(Value.native()) != Whole->toDouble())
    IsFragile = true;
  return Whole;
}

Expr ExprPool::constant(const Real &Value) {
  auto Whole = Value.isExact() ? Value.middle().toInteger() : std::nullopt;
  if (Whole && std::abs(*Whole) < SmallEnd &&
      Value.native() == static_cast<double>(*Whole))
    return {Expr::Small, *Whole};
  Constants.push_back(Value);
  return {Expr::Constant, static_cast<int64_t>(Constants.size()) - 1};
}

Real ExprPool::valueOf(Expr Constant) const {
  assert(Constant.isConstant());
  return Constant.kind() == Expr::Small ? Number(Constant.payload())
                                        : Constants[Constant.index()];
}

ValueRange ExprPool::rangeOf(Expr T) const {
  if (T.kind() == Expr::Node)
    return (*this)[T].Values;
  if (T.kind() == Expr::Small) {
    auto Value = static_cast<double>(T.payload());
    return {Value, Value, std::fabs(Value), true};
  }
  assert(T.kind() == Expr::Constant && "only a number has a range");
  const Real &Value = Constants[T.index()];
  double Middle = Value.middle().toDouble();
  // Rounding is skipped for a whole value, so doubles must find it whole too.
  bool IsWhole =
      Value.isExact() && Value.middle().isWhole() && Value.native() == Middle;
  return outward({Middle - 2 * Value.radius(), Middle + 2 * Value.radius(),
                  HUGE_VAL, IsWhole});
}

Expr ExprPool::make(ExprNode N) {
  N.Where = Where;
  N.IsInteger = IsInteger;
  for (Expr Operand : N.Operands) {
    if (Operand.kind() != Expr::Node)
      continue;
    const ExprNode &From = (*this)[Operand];
    N.Depth = std::max(N.Depth, From.Depth + 1);
    N.LastDraw = std::max(N.LastDraw, From.LastDraw);
    N.IsDoubtful = N.IsDoubtful || From.IsDoubtful;
    N.MayBeUndefined = N.MayBeUndefined || From.MayBeUndefined;
  }
  Depth = std::max(Depth, N.Depth);
  Nodes.push_back(N);
  return {Expr::Node, static_cast<int64_t>(Nodes.size()) - 1};
}

Expr ExprPool::unknown(std::string_view Why) {
  return make({.Kind = Operator::Unknown,
               .Why = Why,
               .IsDoubtful = true,
               .MayBeUndefined = true});
}

Expr ExprPool::external() {
  return make({.Kind = Operator::Unknown,
               .Why = "a value comes from outside the function",
               .IsDoubtful = true});
}

Expr ExprPool::free(const FreeCell &Cell) {
  const Span &S = Cell.Values;
  if (S.isPoint())
    return constant(*S.Low);
  FreeCells.push_back(Cell);
  return make({.Kind = Operator::Free,
               .Values = outward({S.Low ? S.Low->toDouble() : -HUGE_VAL,
                                  S.High ? S.High->toDouble() : HUGE_VAL,
                                  HUGE_VAL, S.IsWhole}),
               .Cell = FreeCells.size() - 1});
}

Expr ExprPool::draw(const Distribution &Noise, Expr Parameter) {
  if (Parameter == 0 || (Parameter == 1 && Noise.takesProbability()))
    return Parameter;
  return make({.Kind = Operator::Draw,
               .Operands = {Parameter},
               .Values = rangeOfDraw(Noise, rangeOf(Parameter)),
               .Noise = &Noise,
               .LastDraw = static_cast<unsigned>(Nodes.size())});
}

Expr ExprPool::add(Expr A, Expr B) {
  if (areSmall(A, B) && std::abs(A.payload() + B.payload()) < SmallEnd)
    return {Expr::Small, A.payload() + B.payload()};
  if (A == 0 || B == 0)
    return A == 0 ? B : A;
  if (A.isConstant() && B.isConstant())
    return constant(valueOf(A) + valueOf(B));
  return make({Operator::Add, {A, B}, sum(rangeOf(A), rangeOf(B))});
}

Expr ExprPool::subtract(Expr A, Expr B) {
  if (B.kind() == Expr::Small)
    return add(A, {Expr::Small, -B.payload()});
  if (A.isConstant() && B.isConstant())
    return A == B ? 0 : constant(valueOf(A) - valueOf(B));
  ValueRange Right = rangeOf(B);
  Right = {-Right.High, -Right.Low, Right.Size, Right.IsWhole};
  return make({Operator::Subtract, {A, B}, sum(rangeOf(A), Right)});
}

Expr ExprPool::multiply(Expr A, Expr B) {
  if (A == 1 || B == 1)
    return A == 1 ? B : A;
  if (A.isConstant() && B.isConstant())
    return constant(valueOf(A) * valueOf(B));
  return make({Operator::Multiply, {A, B}, product(rangeOf(A), rangeOf(B))});
}

Expr ExprPool::divide(Expr A, Expr B) {
  if (A.isConstant() && B.isConstant()) {
    auto Quotient = valueOf(A).dividedBy(valueOf(B));
    return Quotient ? constant(*Quotient) : unknown(DivisionByZero);
  }
  ValueRange Values = ratio(rangeOf(A), rangeOf(B));
  return make({Operator::Divide, {A, B}, Values});
}

Expr ExprPool::floor(Expr A) {
  if (A.isConstant()) {
    auto Whole = decideFloor(valueOf(A), IsFragile);
    return Whole ? constant(*Whole) : unknown(TooCloseToCall);
  }
  ValueRange R = rangeOf(A);
  if (R.IsWhole)
    return A;
  R = outward({std::floor(R.Low), R.High, R.Size + 1, true});
  return make({Operator::Floor, {A}, R});
}

Expr ExprPool::truncate(Expr A) {
  if (!A.isConstant() && rangeOf(A).IsWhole)
    return A;
  Expr IsNegative = less(A, 0);
  Expr Down = IsNegative == 1 ? 0 : floor(A);
  Expr Up = IsNegative == 0 ? 0 : subtract(0, floor(subtract(0, A)));
  return select(IsNegative, Up, Down);
}

Expr ExprPool::quotient(Expr A, Expr B) {
  if (B == 0 || !A.isConstant() || !B.isConstant())
    return truncate(divide(A, B));
  if (areSmall(A, B))
    return {Expr::Small, A.payload() / B.payload()};
  Number Ratio = valueOf(A).middle() / valueOf(B).middle();
  return constant(Ratio.sign() < 0 ? Ratio.ceil() : Ratio.floor());
}

Expr ExprPool::wrap(Expr A, IntRange Type) {
  if (isWithin(rangeOf(A), Type, false))
    return A;
  if (A.isConstant())
    return constant(
        Number(Rational(wrapInteger(valueOf(A).middle().toRational().get_num(),
                                    Type.Bits, Type.IsSigned))));
  if (MayAssumeTypical && isWithin(rangeOf(A), Type, true)) {
    AssumedTypical = true;
    return A;
  }
  Expr Min = constant(Number(Rational(Type.min())));
  Expr Period = constant(Number::powerOfTwo(Type.Bits));
  Expr Turns = floor(divide(subtract(A, Min), Period));
  Expr Wrapped = subtract(A, multiply(Turns, Period));
  Nodes[Wrapped.index()].Values = outward(
      {Type.min().get_d(), Type.max().get_d() * (1 + Nudge), HUGE_VAL, true});
  return Wrapped;
}

Expr ExprPool::overflows(Expr A, IntRange Type) {
  if (isWithin(rangeOf(A), Type, true))
    return 0;
  return either(less(A, constant(Number(Rational(Type.min())))),
                less(constant(Number(Rational(Type.max()))), A));
}

/// `A & Mask` as arithmetic, for a mask of low bits.
Expr ExprPool::maskWith(Expr A, Expr Mask) {
  int64_t Bits = Mask.payload();
  if (Mask.kind() != Expr::Small || Bits <= 0 || (Bits & (Bits + 1)) != 0)
    return {};
  return wrap(A, {static_cast<unsigned>(__builtin_popcountll(Bits)), false});
}

Expr ExprPool::call(Math Function, Expr A, Expr B) {
  bool IsUnary = B == Expr();
  if (A.isConstant() && (IsUnary || B.isConstant())) {
    Real Arguments[] = {valueOf(A), IsUnary ? Real() : valueOf(B)};
    auto Value = Real::call(Function, {Arguments, IsUnary ? 1U : 2U});
    return Value ? constant(*Value) : unknown(NoSuchValue);
  }
  if (Expr Masked = Function == Math::BitAnd ? maskWith(A, B) : Expr();
      Masked != Expr())
    return Masked;
  return make({Operator::Call, {A, B}, {}, Function});
}

/// The sign of `A - B`, if their ranges lie apart.
std::optional<int> ExprPool::signByRange(Expr A, Expr B) {
  ValueRange Left = rangeOf(A);
  ValueRange Right = rangeOf(B);
  if (Left.High + Tiny < Right.Low || Right.High + Tiny < Left.Low)
    return Left.High < Right.Low ? -1 : 1;
  auto Dwarfs = [&](Expr Big, const ValueRange &Of, const ValueRange &Other) {
    return Big.isConstant() && Of.Size > FarBeyond * (1 + Other.Size);
  };
  bool LeftWins = Dwarfs(A, Left, Right);
  if (!MayAssumeTypical || !(LeftWins || Dwarfs(B, Right, Left)))
    return std::nullopt;
  AssumedTypical = true;
  return (LeftWins ? Left.Low > 0 : Right.Low < 0) ? 1 : -1;
}

/// Compares `Direction * (Cell - Constant)` with zero.
std::optional<bool> ExprPool::compareFree(Operator Kind, Expr Cell,
                                          Expr Constant, int Direction) {
  if (Cell.kind() != Expr::Node || (*this)[Cell].Kind != Operator::Free ||
      !Constant.isConstant() || !valueOf(Constant).isExact())
    return std::nullopt;
  FreeCell &Free = FreeCells[(*this)[Cell].Cell];
  const Span &S = Free.Values;
  Number Pivot = valueOf(Constant).middle();
  if (S.Low && (S.IsWhole ? Pivot < *S.Low : Pivot <= *S.Low))
    return holds(Kind, Direction);
  if (S.High && (S.IsWhole ? Pivot > *S.High : Pivot >= *S.High))
    return holds(Kind, -Direction);
  if (!Free.Pivot)
    Free.Pivot = Pivot;
  return std::nullopt;
}

Expr ExprPool::compare(Operator Kind, Expr A, Expr B) {
  if (areSmall(A, B))
    return holds(Kind, static_cast<int>(std::clamp<int64_t>(
                           A.payload() - B.payload(), -1, 1)));
  if (A.isConstant() && B.isConstant()) {
    auto Answer =
        decide(Kind, A == B ? Real() : valueOf(A) - valueOf(B), IsFragile);
    return Answer ? Expr(*Answer) : unknown(TooCloseToCall);
  }
  if (auto Answer = compareFree(Kind, A, B, 1))
    return *Answer;
  if (auto Answer = compareFree(Kind, B, A, -1))
    return *Answer;
  return makeTruth(Kind, A, B);
}

Expr ExprPool::makeTruth(Operator Kind, Expr A, Expr B) {
  auto IsDoubtful = [&](Expr T) {
    return T.kind() == Expr::Node && (*this)[T].IsDoubtful;
  };
  if (!IsDoubtful(A) && !IsDoubtful(B))
    if (auto Sign = signByRange(A, B))
      return holds(Kind, *Sign);
  return make({Kind, {A, B}, {0, 1, 1, true}});
}

ValueRange ExprPool::rangeOfSelect(Expr Condition, Expr Then, Expr Else) const {
  ValueRange X = rangeOf(Then);
  ValueRange Y = rangeOf(Else);
  ValueRange Hull = {std::min(X.Low, Y.Low), std::max(X.High, Y.High),
                     std::max(X.Size, Y.Size), X.IsWhole && Y.IsWhole};
  const ExprNode &Test = (*this)[Condition];
  if (Test.Kind == Operator::Less || Test.Kind == Operator::AtMost) {
    if (Test.left() == Then && Test.right() == Else)
      Hull.High = std::min(X.High, Y.High);
    if (Test.left() == Else && Test.right() == Then)
      Hull.Low = std::max(X.Low, Y.Low);
  }
  Hull.Size = std::min(Hull.Size, std::max(-Hull.Low, Hull.High));
  return Hull;
}

Expr ExprPool::select(Expr Condition, Expr Then, Expr Else) {
  if (Condition.isConstant())
    return Condition == 0 ? Else : Then;
  if (Then == Else)
    return Then;
  if (Then == 1 && Else == 0)
    return Condition;
  const ExprNode &Test = (*this)[Condition];
  if (Test.Kind == Operator::Select && Test.ifTrue() == 0 &&
      Test.ifFalse() == 1)
    return select(Test.condition(), Else, Then);
  return make({Operator::Select,
               {Condition, Then, Else},
               rangeOfSelect(Condition, Then, Else)});
}

} // namespace checkdp::exact
