// Turns expressions into linear values, and comparisons into constraints.

#include "loop/probability/RegionEvaluator.h"
#include "llvm/Support/ErrorHandling.h"
#include <algorithm>

namespace checkdp::exact {
namespace {

/// Gumbel noise is minus the logarithm of a variable with this density.
constexpr DensityPiece UnitExponential[] = {{0, std::nullopt, 1, -1}};

Expr chosen(const ExprNode &Select, const LinearValue &Truth) {
  assert(Truth.isConstant() && "a comparison is settled or splits the region");
  return Truth.Constant.middle().isZero() ? Select.ifFalse() : Select.ifTrue();
}

/// A whole value is a tie, which Ties.cpp judges by how it is computed.
std::optional<Number> floorOf(const Real &Value, Caveats &Found) {
  if (Value.isExact() && Value.middle().isWhole())
    return Value.middle();
  return decideFloor(Value, Found.IsFragile);
}

} // namespace

RegionEvaluator::RegionEvaluator(const ExprPool &G, Caveats &Found, Fuel &Work)
    : G(G), Found(Found), Work(Work), Position(G.nodes().size()) {
  constexpr size_t UsuallyEvaluated = 256;
  Known.reserve(std::min(Position.size(), UsuallyEvaluated));
  Work.spend(4 + Position.size() / 32);
}

std::nullopt_t RegionEvaluator::decline(std::string_view Why) {
  if (!Found.Obstacle)
    Found.Obstacle = obstacleAt(Where, Why);
  return std::nullopt;
}

LinearForm RegionEvaluator::addVariable(const Variable &V) {
  R.Variables.push_back(V);
  return {{R.Variables.size() - 1, 1}};
}

void RegionEvaluator::remember(Expr T, LinearValue Value) {
  Known.emplace_back(T, std::move(Value));
  Position[T.index()] = Known.size();
}

Constraint *RegionEvaluator::find(const LinearForm &Sum) {
  Work.spend(1 + R.Constraints.size() / 8);
  auto Like = std::ranges::find(R.Constraints, Sum, &Constraint::Sum);
  return Like == R.Constraints.end() ? nullptr : &*Like;
}

bool RegionEvaluator::isContinuous(const LinearForm &Sum) const {
  return !isWhole(Sum, R.Variables);
}

std::optional<LinearValue> RegionEvaluator::evaluate(Expr T) {
  if (T.isConstant())
    return literal(G.valueOf(T), T);
  if (unsigned At = Position[T.index()])
    return Known[At - 1].second;
  std::optional<LinearValue> Value = compute(T);
  Work.spend(3 + (Value ? Value->Sum.size() : 0));
  if (Value)
    remember(T, *Value);
  return Value;
}

std::optional<LinearValue> RegionEvaluator::compute(Expr T) {
  const ExprNode &N = G[T];
  if (N.Kind == Operator::Unknown || N.Kind == Operator::Free) {
    Where = N.Where;
    if (N.Kind == Operator::Free && !Found.Obstacle)
      Found.Needed = N.Cell;
    return decline(N.Why);
  }
  if (N.Kind == Operator::Select) {
    std::optional<LinearValue> Truth = evaluate(N.condition());
    return Truth ? evaluate(chosen(N, *Truth)) : std::nullopt;
  }
  std::optional<LinearValue> A = evaluate(N.left());
  if (!A)
    return std::nullopt;
  std::optional<LinearValue> B =
      N.right() == Expr() ? LinearValue() : evaluate(N.right());
  if (!B)
    return std::nullopt;
  Where = N.Where;
  std::optional<LinearValue> Value = apply(T, *A, *B);
  if (Value) {
    Value->Source = T;
    Value->Error = roundingOf(N, *A, *B, *Value, R.Variables);
  }
  return Value;
}

std::optional<LinearValue> RegionEvaluator::apply(Expr T, const LinearValue &A,
                                                  const LinearValue &B) {
  const ExprNode &N = G[T];
  switch (N.Kind) {
  case Operator::Add:
    return add(A, 1, B);
  case Operator::Subtract:
    return add(A, -1, B);
  case Operator::Multiply:
    return multiply(A, B);
  case Operator::Divide:
    return divide(A, B);
  case Operator::Floor:
    return floor(A, N.Values.Size);
  case Operator::Call:
    return call(N, A, B);
  case Operator::Less:
  case Operator::AtMost:
  case Operator::Equal:
    if (std::optional<bool> Answer = compare(N.Kind, A, B))
      return LinearValue{*Answer ? 1 : 0};
    return std::nullopt;
  case Operator::Draw:
    if (!A.isConstant())
      return decline("a sampler's parameter depends on earlier noise");
    return draw(T, A.Constant);
  case Operator::Select:
  case Operator::Free:
  case Operator::Unknown:
    break;
  }
  llvm_unreachable("such a node has no value of its own");
}

std::optional<LinearValue> RegionEvaluator::add(const LinearValue &A, int Sign,
                                                const LinearValue &B) {
  if (std::optional<LinearValue> Sum = combined(A, Sign, B))
    return Sum;
  std::optional<LinearValue> Line = straighten(A.Bend ? A : B);
  return Line ? add(A.Bend ? *Line : A, Sign, A.Bend ? B : *Line)
              : std::nullopt;
}

std::optional<bool> RegionEvaluator::compare(Operator Comparison,
                                             const LinearValue &A,
                                             const LinearValue &B) {
  std::optional<LinearValue> Gap = add(A, -1, B);
  if (!Gap)
    return std::nullopt;
  MayTie = false;
  std::optional<bool> Answer = test(Comparison, *Gap);
  if (Answer && MayTie && !Found.IsFragile)
    Found.IsFragile = !keepsTie(Comparison, A, B);
  return Answer;
}

std::optional<LinearValue> RegionEvaluator::multiply(const LinearValue &A,
                                                     const LinearValue &B) {
  if (A.isConstant() || B.isConstant())
    return A.isConstant() ? scaled(B, A.Constant, R.Variables)
                          : scaled(A, B.Constant, R.Variables);
  bool TakesFirst = A.Bend || (!B.Bend && canCondition(A));
  const LinearValue &Factor = TakesFirst ? A : B;
  std::optional<LinearValue> Simpler =
      Factor.Bend ? straighten(Factor) : condition(Factor);
  return Simpler ? multiply(*Simpler, TakesFirst ? B : A) : std::nullopt;
}

std::optional<LinearValue> RegionEvaluator::divide(const LinearValue &A,
                                                   const LinearValue &B) {
  if (!B.isConstant())
    return LinearValue{
        0, {}, std::make_shared<Curve>(Curve{Operator::Divide, A, B})};
  std::optional<Real> Inverse = Real(1).dividedBy(B.Constant);
  if (!Inverse)
    return decline(DivisionByZero);
  if (A.isConstant())
    return LinearValue{A.Constant.dividedBy(B.Constant).value_or(0)};
  return scaled(A, *Inverse, R.Variables);
}

std::optional<LinearValue> RegionEvaluator::call(const ExprNode &N,
                                                 const LinearValue &A,
                                                 const LinearValue &B) {
  if (!A.isConstant() || !B.isConstant()) {
    if (N.Function != Math::Exp && N.Function != Math::Log &&
        N.Function != Math::Sqrt)
      return decline(NotLinear);
    return LinearValue{
        0,
        {},
        std::make_shared<Curve>(Curve{Operator::Call, A, {}, N.Function})};
  }
  Real Arguments[] = {A.Constant, B.Constant};
  Work.spend(32);
  auto Value =
      Real::call(N.Function, {Arguments, N.right() == Expr() ? 1U : 2U});
  if (!Value)
    return decline(NoSuchValue);
  return LinearValue{*Value};
}

std::optional<LinearValue> RegionEvaluator::draw(Expr T,
                                                 const Real &Parameter) {
  const Distribution &Noise = *G[T].Noise;
  int Sign = Parameter.sign().value_or(-1);
  int Rest = Noise.takesProbability() ? (1 - Parameter).sign().value_or(-1) : 1;
  if (Sign < 0 || Rest < 0)
    return decline("a sampler's parameter may be invalid");
  if (Sign == 0 || Rest == 0)
    return LinearValue{Sign};
  auto Continuous = [&](std::span<const DensityPiece> Density, bool IsLog) {
    assert(!Density.empty() && "a variable with no density is whole");
    LinearForm Unit =
        addVariable({Density, 0, MaxTypicalScales, IsLog, T.payload()});
    return scaled({0, Unit}, Parameter, R.Variables);
  };
  switch (Noise.Form) {
  case DensityForm::Pieces:
    return Continuous(Noise.Pieces, false);
  case DensityForm::Gumbel:
    return Continuous(UnitExponential, true);
  case DensityForm::DiscreteLaplace: {
    // A whole `Variable` has this law and no other.
    // The distance between two such laws is at most E|k| < scale times the
    // difference of their decays.
    Real Decay = Real(1).dividedBy(Parameter).value_or(1);
    Found.Slack += 2 * Decay.radius() * Parameter.size();
    return LinearValue{
        0, addVariable(
               {{}, Decay.middle(), G[T].Values.Size, false, T.payload()})};
  }
  case DensityForm::Coin:
    Wanted = {.Coin = T, .Chance = Parameter};
    break;
  }
  return std::nullopt;
}

/// Accounts for an inexact value being on the wrong side of one of so many
/// boundaries. No density exceeds 1, so that is unlikely as long as some
/// variable is continuous and independent of the others.
bool RegionEvaluator::allowForError(const LinearValue &Value,
                                    double Boundaries) {
  if (Value.Constant.isExact())
    return true;
  double Steepest = 0;
  for (const auto &[X, Coefficient] : Value.Sum) {
    if (R.Variables[X].isFloor())
      return false;
    if (!R.Variables[X].isWhole())
      Steepest = std::max(Steepest, std::fabs(Coefficient.toDouble()));
  }
  Found.Slack +=
      4 * Boundaries * Value.Constant.radius() / Steepest + MaxAtypicalChance;
  return Found.Slack < MaxSlack;
}

std::optional<LinearValue> RegionEvaluator::floor(const LinearValue &Value,
                                                  double Size) {
  if (Value.Bend)
    return LinearValue{
        0, {}, std::make_shared<Curve>(Curve{Operator::Floor, Value})};
  if (std::ranges::any_of(Value.Sum, [&](const auto &Entry) {
        return R.Variables[Entry.first].IsLogarithmic;
      }))
    return decline("such a noisy value cannot be rounded exactly");
  Found.IsFragile = Found.IsFragile || !keepsFloor(Value);
  if (std::ranges::all_of(Value.Sum, [&](const auto &Entry) {
        return R.Variables[Entry.first].isWhole() && Entry.second.isWhole();
      })) {
    auto Whole = floorOf(Value.Constant, Found);
    if (!Whole)
      return decline(TooCloseToCall);
    return LinearValue{*Whole, Value.Sum};
  }
  if (!allowForError(Value, 2 * Size + 2))
    return decline(TooCloseToCall);
  const Number &Offset = Value.Constant.middle();
  for (const Floor &Earlier : Floors)
    if (Earlier.Of.Sum == Value.Sum && Earlier.Of.Constant.middle() == Offset)
      return LinearValue{0, {{Earlier.Result, 1}}};
  // Offset - 1 < Result - Sum <= Offset.
  LinearForm Result = addVariable({{}, 0, Size});
  LinearForm Gap = addMultiple(Result, -1, Value.Sum);
  Number Unit = normalise(Gap, R.Variables);
  auto End = [&](const Number &At) {
    return isContinuous(Gap) ? At / Unit : (At / Unit).floor() + 1;
  };
  R.Constraints.push_back({Gap, End(Offset - 1), End(Offset)});
  Floors.push_back({Value, Result[0].first});
  return LinearValue{0, Result};
}

/// A value with the same sign that is linear in the variables themselves.
std::optional<LinearValue>
RegionEvaluator::withoutLogarithms(const LinearValue &Value) {
  const LinearForm &Sum = Value.Sum;
  bool IsPair = Sum.size() == 2 && Sum[0].second == -Sum[1].second &&
                R.Variables[Sum[0].first].IsLogarithmic &&
                R.Variables[Sum[1].first].IsLogarithmic;
  if (!IsPair && Sum.size() != 1)
    return decline("Gumbel noise is mixed with other noise or other scales");
  // c * (log v - log u) + k has the sign of c * (v * exp(k / c) - u).
  const Number &Scale = Sum[0].second;
  Work.spend(64);
  std::optional<Real> Ratio = (Value.Constant * (1 / Scale)).call(Math::Exp);
  if (!Ratio)
    return decline(NoSuchValue);
  LinearValue Other =
      IsPair ? LinearValue{0, {{Sum[1].first, 1}}} : LinearValue{1};
  LinearValue Gap = scaled(Other, *Ratio, R.Variables);
  Gap.Sum = addMultiple(Gap.Sum, -1, {{Sum[0].first, 1}});
  return scaled(Gap, Scale.sign(), R.Variables);
}

std::optional<bool> RegionEvaluator::isBelow(LinearForm Sum, Number Cut) {
  if (auto Density = R.Variables[Sum[0].first].Density;
      Sum.size() == 1 && !Density.empty()) {
    if (Density.back().High && *Density.back().High <= Cut)
      return true;
    if (Density.front().Low && *Density.front().Low >= Cut)
      return false;
  }
  if (const Constraint *Held = find(Sum)) {
    if (Held->High && *Held->High <= Cut)
      return true;
    if (Held->Low && *Held->Low >= Cut)
      return false;
  }
  Wanted = {std::move(Sum), std::move(Cut)};
  return std::nullopt;
}

/// For a value that is neither constant nor a curve.
std::optional<bool> RegionEvaluator::isNegative(const LinearValue &Given) {
  std::optional<LinearValue> Value = Given;
  if (std::ranges::any_of(Given.Sum, [&](const auto &Entry) {
        return R.Variables[Entry.first].IsLogarithmic;
      }))
    Value = withoutLogarithms(Given);
  if (!Value)
    return std::nullopt;
  bool IsContinuous = isContinuous(Value->Sum);
  if (IsContinuous && !allowForError(*Value, 1))
    return decline(TooCloseToCall);
  Work.spend(4 + 2 * Value->Sum.size());
  Number Unit = normalise(Value->Sum, R.Variables);
  Number Cut = -Value->Constant.middle() / Unit;
  if (!IsContinuous) {
    // The value is |Unit| * (k + Level), where k is Sum or minus Sum.
    Real Level = Value->Constant.dividedBy(Unit.abs()).value_or(0);
    std::optional<Number> Whole = floorOf(Level, Found);
    if (!Whole)
      return decline(TooCloseToCall);
    MayTie = MayTie || (Level.isExact() && Level.middle() == *Whole);
    Found.Slack += Level.isExact() ? 0 : MaxAtypicalChance;
    Cut = Unit.sign() > 0 ? -*Whole : *Whole + 1;
  }
  std::optional<bool> Below = isBelow(std::move(Value->Sum), std::move(Cut));
  if (!Below)
    return std::nullopt;
  return *Below == (Unit.sign() > 0);
}

std::optional<int> RegionEvaluator::signOf(const LinearValue &Value) {
  if (Value.Bend)
    return signOfCurve(Value);
  std::optional<bool> Below = test(Operator::Less, Value);
  if (Below && !*Below && !isContinuous(Value.Sum)) {
    std::optional<bool> IsZero = test(Operator::AtMost, Value);
    return IsZero ? std::optional(*IsZero ? 0 : 1) : std::nullopt;
  }
  return Below ? std::optional(*Below ? -1 : 1) : std::nullopt;
}

/// The sign of `floor(Inner) - Level`.
std::optional<int> RegionEvaluator::signOfFloor(const LinearValue &Inner,
                                                const Real &Level) {
  std::optional<Number> Whole = floorOf(Level, Found);
  if (!Whole)
    return decline(TooCloseToCall);
  auto IsBelow = [&](const Number &End) {
    std::optional<bool> Answer = compare(Operator::Less, Inner, literal(End));
    MayTie = Level.middle() == *Whole;
    return Answer;
  };
  std::optional<bool> IsAtMost = IsBelow(*Whole + 1);
  if (!IsAtMost || !*IsAtMost)
    return IsAtMost ? std::optional(1) : std::nullopt;
  // An inexact level has a floor only if it is clear of the whole numbers.
  std::optional<bool> IsLess =
      Level.middle() != *Whole ? true : IsBelow(*Whole);
  return IsLess ? std::optional(*IsLess ? -1 : 0) : std::nullopt;
}

/// Whether a constraint on the value would leave no variable that can be summed
/// away.
bool RegionEvaluator::isUneven(const LinearValue &Value) const {
  LinearForm Sum = Value.Sum;
  if (Sum.empty() || isContinuous(Sum))
    return false;
  normalise(Sum, R.Variables);
  return std::ranges::none_of(
      Sum, [](const auto &Entry) { return Entry.second.abs() == 1; });
}

std::optional<int> RegionEvaluator::signOfCurve(const LinearValue &Value) {
  const Curve &C = *Value.Bend;
  std::optional<Real> Level = (0 - Value.Constant).dividedBy(C.Scale);
  if (!Level || !Level->sign())
    return decline(TooCloseToCall);
  int Direction = C.Scale.middle().sign();
  if (C.Kind == Operator::Floor) {
    std::optional<int> Sign = signOfFloor(C.Inner, *Level);
    return Sign ? std::optional(*Sign * Direction) : std::nullopt;
  }
  bool IsRatio = C.Kind == Operator::Divide;
  std::optional<LinearValue> Rival;
  if (C.Function != Math::Exp) {
    std::optional<int> Side = signOf(IsRatio ? C.Divisor : C.Inner);
    if (!Side)
      return std::nullopt;
    if (IsRatio ? *Side == 0 : *Side < (C.Function == Math::Log ? 1 : 0))
      return decline(IsRatio ? DivisionByZero : NoSuchValue);
    Direction *= *Side < 0 ? -1 : 1;
    // That was no comparison of the two sides.
    MayTie = false;
  }
  if (IsRatio)
    Rival = scaled(C.Divisor, *Level, R.Variables);
  else if (C.Function != Math::Log &&
           Level->sign() < (C.Function == Math::Exp ? 1 : 0))
    return Direction;
  else if (std::optional<Real> Inverse = preimage(C.Function, *Level))
    Rival = LinearValue{*Inverse};
  std::optional<LinearValue> Gap =
      Rival ? combined(C.Inner, -1, *Rival) : Rival;
  if (!Gap || (IsRatio && canCondition(C.Divisor) && isUneven(*Gap))) {
    std::optional<LinearValue> Line = straighten(Value);
    return Line ? signOf(*Line) : std::nullopt;
  }
  std::optional<int> Sign = signOf(*Gap);
  return Sign ? std::optional(*Sign * Direction) : std::nullopt;
}

std::optional<bool> RegionEvaluator::test(Operator Comparison,
                                          const LinearValue &Value) {
  if (Value.isConstant()) {
    MayTie = MayTie || Value.Constant.sign() == 0;
    auto Answer = decide(Comparison, Value.Constant, Found.IsFragile);
    return Answer ? Answer : decline(TooCloseToCall);
  }
  bool IsContinuous = isContinuous(Value.Sum);
  if (Comparison == Operator::Equal && IsContinuous)
    return allowForError(Value, 1) ? std::optional(false)
                                   : decline(TooCloseToCall);
  if (Value.Bend || Comparison == Operator::Equal) {
    std::optional<int> Sign = signOf(Value);
    return Sign ? std::optional(holds(Comparison, *Sign)) : std::nullopt;
  }
  if (IsContinuous || Comparison == Operator::Less)
    return isNegative(Value);
  std::optional<bool> Above = isNegative(scaled(Value, -1, R.Variables));
  return Above ? std::optional(!*Above) : std::nullopt;
}

std::optional<Number> RegionEvaluator::pin(const LinearValue &Value) {
  if (Value.Bend || isContinuous(Value.Sum) || !Value.Constant.isExact())
    return decline("an output is continuous or irrational");
  if (Value.isConstant())
    return Value.Constant.middle();
  LinearForm Sum = Value.Sum;
  Number Unit = normalise(Sum, R.Variables);
  const Constraint *Held = find(Sum);
  if (Held && Held->Low && Held->High == *Held->Low + 1)
    return Value.Constant.middle() + Unit * *Held->Low;
  Number Cut = !Held ? 0 : Held->Low ? *Held->Low + 1 : *Held->High - 1;
  Wanted = {std::move(Sum), std::move(Cut)};
  return std::nullopt;
}

bool RegionEvaluator::isConstrained(const LinearForm &Sum) const {
  return std::ranges::any_of(R.Constraints, [&](const Constraint &C) {
    return std::ranges::find_first_of(
               C.Sum, Sum, {}, &LinearForm::value_type::first,
               &LinearForm::value_type::first) != C.Sum.end();
  });
}

std::optional<std::vector<Number>>
RegionEvaluator::summarise(std::vector<Expr> Exprs) const {
  if ((R.Constraints.empty() && R.Chances.empty()) || isConstrained(Wanted.Sum))
    return std::nullopt;
  std::vector<Number> Summary;
  std::vector<bool> IsVisited(Position.size());
  for (unsigned Visits = 0; !Exprs.empty(); Work.spend(++Visits % 8 == 0)) {
    Expr T = Exprs.back();
    Exprs.pop_back();
    if (T.kind() != Expr::Node || IsVisited[T.index()])
      continue;
    IsVisited[T.index()] = true;
    if (Position[T.index()] == 0) {
      const ExprNode &N = G[T];
      unsigned Test =
          N.Kind == Operator::Select ? Position[N.condition().index()] : 0;
      if (Test == 0)
        Exprs.insert(Exprs.end(), N.Operands.rbegin(), N.Operands.rend());
      else
        Exprs.insert(Exprs.end(),
                     {chosen(N, Known[Test - 1].second), N.condition()});
      continue;
    }
    const LinearValue &Value = Known[Position[T.index()] - 1].second;
    if (Value.Bend || !Value.Constant.isExact() || isConstrained(Value.Sum))
      return std::nullopt;
    Summary.insert(Summary.end(),
                   {T.payload(), Value.Constant.middle(),
                    static_cast<int>(Value.Error), int64_t(Value.Sum.size())});
    for (const auto &[X, Coefficient] : Value.Sum)
      Summary.insert(Summary.end(), {R.Variables[X].Source,
                                     R.Variables[X].Decay, Coefficient});
    Work.spend(1);
  }
  return Summary;
}

bool RegionEvaluator::forgetting(const std::function<bool()> &Visit) {
  std::vector<Constraint> Constraints = std::exchange(R.Constraints, {});
  std::vector<Real> Chances = std::exchange(R.Chances, {});
  bool Succeeded = Visit();
  R.Constraints = std::move(Constraints);
  R.Chances = std::move(Chances);
  return Succeeded;
}

bool RegionEvaluator::split(const std::function<bool()> &Visit) {
  Split Choice = std::move(Wanted);
  bool IsCoin = Choice.Sum.empty();
  assert((!IsCoin || Choice.Coin != Expr()) && "no split was asked for");
  size_t Constraints = R.Constraints.size();
  if (!IsCoin && !find(Choice.Sum))
    R.Constraints.push_back({Choice.Sum});
  size_t At = IsCoin ? 0 : find(Choice.Sum) - R.Constraints.data();
  size_t Sizes[] = {Known.size(), R.Variables.size(), R.Constraints.size(),
                    Floors.size(), R.Chances.size()};
  bool GoesOn = true;
  for (int Side = 0; Side < 2 && GoesOn; ++Side) {
    auto End = Side == 0 ? &Constraint::High : &Constraint::Low;
    std::optional<Number> Saved;
    if (IsCoin) {
      R.Chances.push_back(Side == 0 ? 1 - Choice.Chance : Choice.Chance);
      remember(Choice.Coin, literal(Side, Choice.Coin));
    } else {
      Saved = std::exchange(R.Constraints[At].*End, Choice.Cut);
    }
    GoesOn = Visit();
    if (!IsCoin)
      R.Constraints[At].*End = Saved;
    for (; Known.size() > Sizes[0]; Known.pop_back())
      Position[Known.back().first.index()] = 0;
    R.Variables.resize(Sizes[1]);
    R.Constraints.resize(Sizes[2]);
    Floors.resize(Sizes[3]);
    R.Chances.resize(Sizes[4]);
  }
  R.Constraints.resize(Constraints);
  return GoesOn;
}

} // namespace checkdp::exact
