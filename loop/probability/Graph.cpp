// Building and folding expressions, and tracking their ranges.

#include "loop/probability/Graph.h"
#include <algorithm>

namespace checkdp::exact {
namespace {

/// Whole numbers below this, and their sums, are exact as doubles.
constexpr int64_t SmallEnd = int64_t(1) << 51;
/// A constant this far beyond typical values stands for infinity.
constexpr double FarBeyond = 1e6;

/// A relative step that is larger than a few roundings of doubles.
constexpr double Nudge = 1e-14;

bool areSmall(Term A, Term B) {
  return A.kind() == Term::Small && B.kind() == Term::Small;
}

/// Makes a range that was computed in doubles safe from their rounding.
Range outward(Range R) {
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

Range sum(const Range &A, const Range &B) {
  return outward({A.Low + B.Low, A.High + B.High, A.Size + B.Size,
                  A.IsWhole && B.IsWhole});
}

Range product(const Range &A, const Range &B) {
  auto Times = [](double X, double Y) { return X == 0 || Y == 0 ? 0 : X * Y; };
  auto [Low, High] = std::minmax({Times(A.Low, B.Low), Times(A.Low, B.High),
                                  Times(A.High, B.Low), Times(A.High, B.High)});
  return outward({Low, High, Times(A.Size, B.Size), A.IsWhole && B.IsWhole});
}

Range ratio(const Range &A, const Range &B) {
  if (B.Low <= 0 && B.High >= 0)
    return {};
  return product(A, outward({1 / B.High, 1 / B.Low}));
}

Range rangeOfDraw(const Distribution &Noise, const Range &Parameter) {
  Range Unit = {-HUGE_VAL, HUGE_VAL, MaxTypicalScales};
  switch (Noise.Form) {
  case DensityForm::Coin:
    return {0, 1, 1, true};
  case DensityForm::Pieces:
    if (auto Low = Noise.Pieces.front().Low)
      Unit.Low = *Low;
    if (auto High = Noise.Pieces.back().High)
      Unit.High = *High;
    break;
  case DensityForm::Geometric:
  case DensityForm::Gumbel:
    break;
  }
  Range Scaled = product(Unit, Parameter);
  Scaled.IsWhole = Noise.IsWhole;
  Scaled.Size += Noise.IsWhole ? 1 : 0;
  return Scaled;
}

/// Whether every value in the range, or every typical one, is of the type.
bool isWithin(Range R, IntRange Type, bool OnlyTypical) {
  if (OnlyTypical)
    R = {std::max(R.Low, -R.Size), std::min(R.High, R.Size)};
  double End =
      std::ldexp(1, static_cast<int>(Type.Bits) - (Type.IsSigned ? 1 : 0));
  return R.Low >= (Type.IsSigned ? -End : 0) && R.High < End;
}

} // namespace

bool takesProbability(const Distribution &Noise) {
  switch (Noise.Form) {
  case DensityForm::Coin:
    return true;
  case DensityForm::Pieces:
  case DensityForm::Geometric:
  case DensityForm::Gumbel:
    break;
  }
  return false;
}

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

Term Graph::constant(const Real &Value) {
  auto Whole = Value.isExact() ? Value.middle().toInteger() : std::nullopt;
  if (Whole && std::abs(*Whole) < SmallEnd &&
      Value.native() == static_cast<double>(*Whole))
    return {Term::Small, *Whole};
  Constants.push_back(Value);
  return {Term::Constant, static_cast<int64_t>(Constants.size()) - 1};
}

Real Graph::valueOf(Term Constant) const {
  assert(Constant.isConstant());
  return Constant.kind() == Term::Small ? Number(Constant.payload())
                                        : Constants[Constant.index()];
}

Range Graph::rangeOf(Term T) const {
  if (T.kind() == Term::Node)
    return (*this)[T].Values;
  if (T.kind() == Term::Small) {
    auto Value = static_cast<double>(T.payload());
    return {Value, Value, std::fabs(Value), true};
  }
  assert(T.kind() == Term::Constant && "only a number has a range");
  const Real &Value = Constants[T.index()];
  double Middle = Value.middle().toDouble();
  // Rounding is skipped for a whole value, so doubles must find it whole too.
  bool IsWhole =
      Value.isExact() && Value.middle().isWhole() && Value.native() == Middle;
  return outward({Middle - 2 * Value.radius(), Middle + 2 * Value.radius(),
                  HUGE_VAL, IsWhole});
}

Term Graph::make(Node N) {
  N.Where = Where;
  N.IsInteger = IsInteger;
  for (Term Operand : N.Operands) {
    if (Operand.kind() != Term::Node)
      continue;
    const Node &From = (*this)[Operand];
    N.Depth = std::max(N.Depth, From.Depth + 1);
    N.LastDraw = std::max(N.LastDraw, From.LastDraw);
    N.IsDoubtful = N.IsDoubtful || From.IsDoubtful;
    N.MayBeUndefined = N.MayBeUndefined || From.MayBeUndefined;
  }
  Depth = std::max(Depth, N.Depth);
  Nodes.push_back(N);
  return {Term::Node, static_cast<int64_t>(Nodes.size()) - 1};
}

Term Graph::unknown(std::string_view Why) {
  return make({.Kind = Operator::Unknown,
               .Why = Why,
               .IsDoubtful = true,
               .MayBeUndefined = true});
}

Term Graph::external() {
  return make({.Kind = Operator::Unknown,
               .Why = "a value comes from outside the function",
               .IsDoubtful = true});
}

Term Graph::free(const FreeCell &Cell) {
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

Term Graph::draw(const Distribution &Noise, Term Parameter) {
  if (Parameter == 0 || (Parameter == 1 && takesProbability(Noise)))
    return Parameter;
  return make({.Kind = Operator::Draw,
               .Operands = {Parameter},
               .Values = rangeOfDraw(Noise, rangeOf(Parameter)),
               .Noise = &Noise,
               .LastDraw = static_cast<unsigned>(Nodes.size())});
}

Term Graph::add(Term A, Term B) {
  if (areSmall(A, B) && std::abs(A.payload() + B.payload()) < SmallEnd)
    return {Term::Small, A.payload() + B.payload()};
  if (A == 0 || B == 0)
    return A == 0 ? B : A;
  if (A.isConstant() && B.isConstant())
    return constant(valueOf(A) + valueOf(B));
  return make({Operator::Add, {A, B}, sum(rangeOf(A), rangeOf(B))});
}

Term Graph::subtract(Term A, Term B) {
  if (B.kind() == Term::Small)
    return add(A, {Term::Small, -B.payload()});
  if (A.isConstant() && B.isConstant())
    return A == B ? 0 : constant(valueOf(A) - valueOf(B));
  Range Right = rangeOf(B);
  Right = {-Right.High, -Right.Low, Right.Size, Right.IsWhole};
  return make({Operator::Subtract, {A, B}, sum(rangeOf(A), Right)});
}

Term Graph::multiply(Term A, Term B) {
  if (A == 1 || B == 1)
    return A == 1 ? B : A;
  if (A.isConstant() && B.isConstant())
    return constant(valueOf(A) * valueOf(B));
  return make({Operator::Multiply, {A, B}, product(rangeOf(A), rangeOf(B))});
}

Term Graph::divide(Term A, Term B) {
  if (A.isConstant() && B.isConstant()) {
    auto Quotient = valueOf(A).dividedBy(valueOf(B));
    return Quotient ? constant(*Quotient) : unknown(DivisionByZero);
  }
  Range Values = ratio(rangeOf(A), rangeOf(B));
  return make({Operator::Divide, {A, B}, Values});
}

Term Graph::floor(Term A) {
  if (A.isConstant()) {
    auto Whole = decideFloor(valueOf(A), IsFragile);
    return Whole ? constant(*Whole) : unknown(TooCloseToCall);
  }
  Range R = rangeOf(A);
  if (R.IsWhole)
    return A;
  R = outward({std::floor(R.Low), R.High, R.Size + 1, true});
  return make({Operator::Floor, {A}, R});
}

Term Graph::truncate(Term A) {
  if (!A.isConstant() && rangeOf(A).IsWhole)
    return A;
  Term IsNegative = less(A, 0);
  Term Down = IsNegative == 1 ? 0 : floor(A);
  Term Up = IsNegative == 0 ? 0 : subtract(0, floor(subtract(0, A)));
  return select(IsNegative, Up, Down);
}

Term Graph::quotient(Term A, Term B) {
  if (B == 0 || !A.isConstant() || !B.isConstant())
    return truncate(divide(A, B));
  if (areSmall(A, B))
    return {Term::Small, A.payload() / B.payload()};
  Number Ratio = valueOf(A).middle() / valueOf(B).middle();
  return constant(Ratio.sign() < 0 ? Ratio.ceil() : Ratio.floor());
}

Term Graph::wrap(Term A, IntRange Type) {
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
  Term Min = constant(Number(Rational(Type.min())));
  Term Period = constant(Number::powerOfTwo(Type.Bits));
  Term Turns = floor(divide(subtract(A, Min), Period));
  Term Wrapped = subtract(A, multiply(Turns, Period));
  Nodes[Wrapped.index()].Values = outward(
      {Type.min().get_d(), Type.max().get_d() * (1 + Nudge), HUGE_VAL, true});
  return Wrapped;
}

Term Graph::overflows(Term A, IntRange Type) {
  if (isWithin(rangeOf(A), Type, true))
    return 0;
  return either(less(A, constant(Number(Rational(Type.min())))),
                less(constant(Number(Rational(Type.max()))), A));
}

/// `A & Mask` as arithmetic, for a mask of low bits.
Term Graph::maskWith(Term A, Term Mask) {
  int64_t Bits = Mask.payload();
  if (Mask.kind() != Term::Small || Bits <= 0 || (Bits & (Bits + 1)) != 0)
    return {};
  return wrap(A, {static_cast<unsigned>(__builtin_popcountll(Bits)), false});
}

Term Graph::call(Math Function, Term A, Term B) {
  bool IsUnary = B == Term();
  if (A.isConstant() && (IsUnary || B.isConstant())) {
    Real Arguments[] = {valueOf(A), IsUnary ? Real() : valueOf(B)};
    auto Value = Real::call(Function, {Arguments, IsUnary ? 1U : 2U});
    return Value ? constant(*Value) : unknown(NoSuchValue);
  }
  if (Term Masked = Function == Math::BitAnd ? maskWith(A, B) : Term();
      Masked != Term())
    return Masked;
  return make({Operator::Call, {A, B}, {}, Function});
}

/// The sign of `A - B`, if their ranges lie apart.
std::optional<int> Graph::signByRange(Term A, Term B) {
  Range Left = rangeOf(A);
  Range Right = rangeOf(B);
  if (Left.High + Tiny < Right.Low || Right.High + Tiny < Left.Low)
    return Left.High < Right.Low ? -1 : 1;
  auto Dwarfs = [&](Term Big, const Range &Of, const Range &Other) {
    return Big.isConstant() && Of.Size > FarBeyond * (1 + Other.Size);
  };
  bool LeftWins = Dwarfs(A, Left, Right);
  if (!MayAssumeTypical || !(LeftWins || Dwarfs(B, Right, Left)))
    return std::nullopt;
  AssumedTypical = true;
  return (LeftWins ? Left.Low > 0 : Right.Low < 0) ? 1 : -1;
}

/// Compares `Direction * (Cell - Constant)` with zero.
std::optional<bool> Graph::compareFree(Operator Kind, Term Cell, Term Constant,
                                       int Direction) {
  if (Cell.kind() != Term::Node || (*this)[Cell].Kind != Operator::Free ||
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

Term Graph::compare(Operator Kind, Term A, Term B) {
  if (areSmall(A, B))
    return holds(Kind, static_cast<int>(std::clamp<int64_t>(
                           A.payload() - B.payload(), -1, 1)));
  if (A.isConstant() && B.isConstant()) {
    auto Answer =
        decide(Kind, A == B ? Real() : valueOf(A) - valueOf(B), IsFragile);
    return Answer ? Term(*Answer) : unknown(TooCloseToCall);
  }
  if (auto Answer = compareFree(Kind, A, B, 1))
    return *Answer;
  if (auto Answer = compareFree(Kind, B, A, -1))
    return *Answer;
  return makeTruth(Kind, A, B);
}

Term Graph::makeTruth(Operator Kind, Term A, Term B) {
  auto IsDoubtful = [&](Term T) {
    return T.kind() == Term::Node && (*this)[T].IsDoubtful;
  };
  if (!IsDoubtful(A) && !IsDoubtful(B))
    if (auto Sign = signByRange(A, B))
      return holds(Kind, *Sign);
  return make({Kind, {A, B}, {0, 1, 1, true}});
}

Range Graph::rangeOfSelect(Term Condition, Term Then, Term Else) const {
  Range X = rangeOf(Then);
  Range Y = rangeOf(Else);
  Range Hull = {std::min(X.Low, Y.Low), std::max(X.High, Y.High),
                std::max(X.Size, Y.Size), X.IsWhole && Y.IsWhole};
  const Node &Test = (*this)[Condition];
  if (Test.Kind == Operator::Less || Test.Kind == Operator::AtMost) {
    if (Test.left() == Then && Test.right() == Else)
      Hull.High = std::min(X.High, Y.High);
    if (Test.left() == Else && Test.right() == Then)
      Hull.Low = std::max(X.Low, Y.Low);
  }
  Hull.Size = std::min(Hull.Size, std::max(-Hull.Low, Hull.High));
  return Hull;
}

Term Graph::select(Term Condition, Term Then, Term Else) {
  if (Condition.isConstant())
    return Condition == 0 ? Else : Then;
  if (Then == Else)
    return Then;
  if (Then == 1 && Else == 0)
    return Condition;
  const Node &Test = (*this)[Condition];
  if (Test.Kind == Operator::Select && Test.ifTrue() == 0 &&
      Test.ifFalse() == 1)
    return select(Test.condition(), Else, Then);
  return make({Operator::Select,
               {Condition, Then, Else},
               rangeOfSelect(Condition, Then, Else)});
}

} // namespace checkdp::exact
