#include "loop/synthesis/cegis/Interpreter.h"
#include "loop/synthesis/Limits.h"
#include <algorithm>
#include <cmath>

namespace checkdp {
namespace {

/// Rounding must not tip a comparison that is exactly a tie.
bool isClose(Approximate A, Approximate B) {
  constexpr Approximate Absolute = 1e-12, Relative = 1e-14;
  Approximate Gap = std::fabs(A - B);
  return Gap <= Absolute || (Gap < 1 && Gap <= Relative * std::fabs(A));
}

Approximate snap(Approximate A) {
  Approximate Nearest = std::rint(A);
  return isClose(A, Nearest) ? Nearest : A;
}

Approximate wrap(Approximate A, IntRange Range) {
  Approximate Period = std::ldexp(Approximate(1), int(Range.Bits));
  Approximate Low = Range.IsSigned ? -Period / 2 : 0;
  return A >= Low && A < Low + Period
             ? A
             : A - Period * std::floor((A - Low) / Period);
}

int64_t toIndex(Approximate A) {
  constexpr Approximate Limit = 1e18;
  return std::isnan(A) ? 0 : int64_t(std::clamp(A, -Limit, Limit));
}

} // namespace

Approximate approximate(const Rational &Value) {
  if (Value.get_num().fits_slong_p() && Value.get_den().fits_slong_p())
    return Approximate(Value.get_num().get_si()) /
           Approximate(Value.get_den().get_si());
  double High = Value.get_d();
  return std::isfinite(High)
             ? Approximate(High) + Rational(Value - High).get_d()
             : High;
}

std::vector<Approximate> approximate(const HoleValues &Holes) {
  std::vector<Approximate> Result;
  Result.reserve(Holes.size());
  for (const Rational &Value : Holes)
    Result.push_back(approximate(Value));
  return Result;
}

Approximate divideWhole(Op Code, Approximate A, Approximate B) {
  if (B == 0)
    return 0;
  return Code == Op::Rem ? std::fmod(A, B) : std::trunc(A / B);
}

Approximate applyPure(Math Function, Approximate A, Approximate B) {
  // The proof knows nothing about such a function, so any will do.
  if (Function == Math::Unknown)
    return 3 * A + 5 * B;
  return mathFunction(Function).Approximate(A, B);
}

Interpreter::Interpreter(const Sketch &S, const TestCase &Test)
    : S(S), Values(S.Code.Values.size()) {
  for (const Cells &Argument : Test.Arguments) {
    auto &Copy = Arguments.emplace_back();
    for (const auto &[Index, Value] : Argument)
      Copy.emplace_hint(Copy.end(), Index, approximate(Value));
  }
  for (ValueId V = 0; V < Values.size(); ++V)
    if (S.Code[V].Code == Op::Const)
      Values[V] = approximate(S.Code[V].Constant);
    else if (S.Code[V].Code == Op::Unset || S.Code[V].Code == Op::Opaque)
      Arbitrary[V] = approximate(Test.arbitraryValue(S.Code, V));
}

Approximate Interpreter::makeArray(ArrayNode Node) {
  Arrays.push_back(Node);
  return Approximate(Arrays.size() - 1);
}

Approximate Interpreter::read(Approximate Array, Approximate Index) const {
  const ArrayNode *Node = &Arrays[size_t(Array)];
  while (Node->Code == Op::Write && Node->Second != Index)
    Node = &Arrays[size_t(Node->First)];
  if (Node->Code == Op::Displace)
    return read(Node->First, Index) + read(Node->Second, Index);
  if (Node->Code != Op::Input)
    return Node->Element;
  auto Argument = size_t(Node->First);
  if (S.Tables.Parameters[Argument].Kind == Parameter::Holes)
    return (*HoleTable)[size_t(Index)];
  auto It = Arguments[Argument].find(toIndex(Index));
  return It == Arguments[Argument].end() ? 0 : It->second;
}

void Interpreter::collectIndices(Approximate Array,
                                 std::vector<Approximate> &Out) const {
  const ArrayNode *Node = &Arrays[size_t(Array)];
  for (; Node->Code == Op::Write; Node = &Arrays[size_t(Node->First)])
    Out.push_back(Node->Second);
  if (Node->Code == Op::Displace)
    collectIndices(Node->Second, Out);
  else if (Node->Code == Op::Input)
    for (const auto &Cell : Arguments[size_t(Node->First)])
      Out.push_back(Approximate(Cell.first));
}

bool Interpreter::sameArrays(Approximate A, Approximate B) const {
  std::vector<Approximate> Indices{-1};
  collectIndices(A, Indices);
  collectIndices(B, Indices);
  return std::all_of(Indices.begin(), Indices.end(), [&](Approximate Index) {
    return isClose(read(A, Index), read(B, Index));
  });
}

/// Whether no difference of close numbers went into the value, so that its
/// leading digits are right however small it is.
bool Interpreter::isSharp(ValueId V, unsigned Depth) const {
  constexpr Approximate Sizeable = 1e-6;
  constexpr unsigned Deepest = 12;
  const Instr &I = S.Code[V];
  if (std::fabs(Values[V]) >= Sizeable || I.Type == Sort::Int ||
      I.Code == Op::Const || I.Code == Op::Input)
    return true;
  if (Depth == Deepest)
    return false;
  auto IsSharp = [&](ValueId Part) { return isSharp(Part, Depth + 1); };
  if (I.Code == Op::Select)
    return IsSharp(Values[I.condition()] != 0 ? I.ifTrue() : I.ifFalse());
  return (I.Code == Op::Mul || I.Code == Op::Div || I.Code == Op::ToReal ||
          I.math() == Math::Pow || I.math() == Math::Sqrt) &&
         std::ranges::all_of(I.Operands, IsSharp);
}

/// Libraries compare with such numbers as 2^-64, and take logarithms of them.
bool Interpreter::differThoughTiny(const Instr &Comparison) const {
  constexpr Approximate Tiny = 1e-10, Apart = 1e-3;
  ValueId Larger = Comparison.left(), Smaller = Comparison.right();
  if (std::fabs(Values[Larger]) < std::fabs(Values[Smaller]))
    std::swap(Larger, Smaller);
  Approximate Size = std::fabs(Values[Larger]);
  return Size < Tiny &&
         std::fabs(Values[Larger] - Values[Smaller]) > Apart * Size &&
         isSharp(Larger, 0);
}

Approximate Interpreter::evaluate(ValueId V, const Instr &I) {
  // The first two operands, as far as there are any.
  Approximate A = I.Operands.empty() ? 0 : Values[I.Operands.front()];
  Approximate B =
      I.Operands.size() < 2 ? 0 : Values[*std::next(I.Operands.begin())];
  auto IsTie = [&] {
    return A == B || (isClose(A, B) && !differThoughTiny(I));
  };
  switch (I.Code) {
  case Op::Add:
    return A + B;
  case Op::Sub:
    return A - B;
  case Op::Mul:
    return A * B;
  case Op::Div:
    return B == 0 ? A : A / B;
  case Op::Quot:
  case Op::Rem:
    return divideWhole(I.Code, A, B);
  case Op::Floor:
    return std::floor(snap(A));
  case Op::Trunc:
    return std::trunc(snap(A));
  case Op::Wrap:
    return wrap(A, IntRange::fromId(I.Id));
  case Op::Eq:
    return isArray(S.Code[I.left()].Type) ? sameArrays(A, B) : IsTie();
  case Op::Lt:
    return A < B && !IsTie();
  case Op::Le:
    return A < B || IsTie();
  case Op::And:
    return A != 0 && B != 0;
  case Op::Or:
    return A != 0 || B != 0;
  case Op::Not:
    return A == 0;
  case Op::Select:
    return Values[A != 0 ? I.ifTrue() : I.ifFalse()];
  case Op::Read:
    return read(A, B);
  case Op::Sample:
    return read(A, Approximate(toIndex(B) % TestCase::StreamLength));
  case Op::Write:
    return makeArray({I.Code, A, B, Values[I.element()]});
  case Op::Displace:
    return makeArray({I.Code, A, B});
  case Op::Fill:
    return makeArray({Op::Fill, 0, 0, A});
  case Op::Pure: {
    // Further out, a probability is too close to 0 or 1 to be told from it.
    // But code that asks for the tail beyond the largest number expects zero.
    constexpr Approximate LargestExponent = 22, Vanishing = -1e30;
    Math Function = I.math();
    IsOutOfRange |= Function == Math::Exp && std::fabs(A) > LargestExponent &&
                    A > Vanishing;
    Approximate Result = applyPure(Function, A, B);
    return std::isfinite(double(Result)) ? Result : 0;
  }
  case Op::Unset:
  case Op::Opaque:
    if (isArray(I.Type))
      return makeArray({Op::Fill, 0, 0, Arbitrary.at(V)});
    return I.Type == Sort::Bool ? Arbitrary.at(V) > 0 : Arbitrary.at(V);
  default:
    return A;
  }
}

void Interpreter::enter(BlockId To, bool IsBackEdge) {
  std::span<const ValueId> Phis = S.Code.phisOf(To);
  Incoming.clear();
  for (ValueId Phi : Phis)
    Incoming.push_back(
        Values[IsBackEdge ? S.Code[Phi].next() : S.Code[Phi].initial()]);
  for (auto [Phi, Value] : llvm::zip(Phis, Incoming))
    Values[Phi] = Value;
}

Interpreter::Extent Interpreter::extent() {
  size_t Draws = 0;
  Tolerates = [](const Instr &) { return true; };
  run(std::vector<Approximate>(S.Holes.size()), 1, [&](const Instr &I) {
    Draws += I.Code == Op::Note && S.Tables.Notes[I.Id].Kind == Note::Draw &&
             Values[S.Tables.Notes[I.Id].operand(I, Role::Guard)] != 0;
    return true;
  });
  Tolerates = nullptr;
  return {Iterations, Draws};
}

Interpreter::Ending Interpreter::run(const std::vector<Approximate> &Holes,
                                     Approximate Multiple,
                                     const Observer &Observe) {
  HoleTable = &Holes;
  Arrays.clear();
  for (ValueId V = 0; V < S.Code.NumArguments; ++V)
    if (isArray(S.Code[V].Type))
      Values[V] = makeArray({Op::Input, Approximate(V)});
    else if (S.Tables.Parameters[V].Kind == Parameter::Multiple)
      Values[V] = Multiple;
    else
      Values[V] = Arguments[V].empty() ? 0 : Arguments[V].begin()->second;
  BlockId At = 0;
  Work = 0;
  IsOutOfRange = false;
  for (Iterations = 0; Iterations < MaxTestIterations;) {
    const Block &B = S.Code.Blocks[At];
    Work += B.Body.size();
    for (ValueId V : B.Body) {
      const Instr &I = S.Code[V];
      if (I.Type != Sort::None) {
        if (I.Code != Op::Phi)
          Values[V] = evaluate(V, I);
      } else if (I.Code != Op::Assume && I.Code != Op::Assert) {
        if (Observe && !Observe(I))
          return Stopped;
      } else if (Values[I.operand()] == 0 && !(Tolerates && Tolerates(I))) {
        Failure = &I;
        return I.Code == Op::Assume || IsOutOfRange ? Rejected : Failed;
      }
    }
    if (B.Successors.empty())
      return Passed;
    bool IsFirst = B.Successors.size() == 1 || Values[B.Condition] != 0;
    BlockId Next = B.Successors[IsFirst ? 0 : 1];
    Iterations += Next <= At;
    enter(Next, /*IsBackEdge=*/Next <= At);
    At = Next;
  }
  return TooLong;
}

} // namespace checkdp
