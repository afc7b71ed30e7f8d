// Performs operations on terms, and notes where a run would go wrong.

#include "loop/probability/Operations.h"
#include <algorithm>
#include <cassert>

namespace checkdp::exact {
namespace {

constexpr std::string_view OutOfBounds = "an access may be out of bounds";

} // namespace

Operations::Operations(const Mechanism &Of, const RunOptions &Options, Run &R,
                       Budget &Work)
    : Values(Of.Initial), Of(Of), Options(Options), R(R), G(R.Terms),
      Work(Work), SpecificationLeft(Of.SpecificationSize) {
  const Model &M = Of.M;
  R.Requires.assign(M.Spec.Requires.size(), 0);
  R.Privates.resize(M.Spec.Privates.size());
  R.Outputs.resize(M.Outputs.size());
  R.Touched.resize(M.Inputs.size());
  R.Limits.resize(M.Inputs.size());
  for (unsigned I = 0; I < M.Inputs.size(); ++I) {
    if (!isArray(M.Inputs[I].Type)) {
      Values[I] = R.Reader(G, I, 0);
      continue;
    }
    Values[I] = makeArray({.Origin = I});
    if (int64_t Extent = M.Inputs[I].Source.extent())
      R.Limits[I] = Extent;
  }
  R.Held.resize(M.Inputs.size());
  for (auto [Elements, Size, Stride] : Of.Containers)
    if (Values[Size].kind() == Term::Small)
      R.Held[Elements] = std::min(Values[Size].payload(), MaxCells) * Stride;
  Work.spend(16 + Values.size() / 8 + 2 * G.size());
}

void Operations::fail(std::string_view What) {
  if (!R.Failure)
    R.Failure = obstacleAt(G.Where, What);
}

void Operations::fault(Term When, std::string_view What) {
  if (When == 1)
    fail(What);
  else if (When != 0)
    R.Faults.push_back({When, G.Where, What});
}

Term Operations::makeArray(ArrayValue Array) {
  Work.spend(1 + Array.Cells.size() / 8);
  R.Arrays.push_back(std::move(Array));
  return {Term::Array, std::ssize(R.Arrays) - 1};
}

Term Operations::merge(Term Condition, Term Then, Term Else) {
  if (Then == Term() || Else == Term())
    return Then == Term() ? Else : Then;
  if (Then.kind() != Term::Array || Condition.isConstant() || Then == Else)
    return G.select(Condition, Then, Else);
  const ArrayValue &X = R.Arrays[Then.index()];
  const ArrayValue &Y = R.Arrays[Else.index()];
  if (X.Origin != Y.Origin) {
    fail("noise chooses between whole arrays");
    return Then;
  }
  ArrayValue Merged = {X.Cells, X.Origin, G.select(Condition, X.Fill, Y.Fill)};
  Merged.Cells.resize(std::max(X.Cells.size(), Y.Cells.size()));
  for (int64_t I = 0; I < std::ssize(Merged.Cells); ++I)
    if (Merged.Cells[I] != (I < std::ssize(Y.Cells) ? Y.Cells[I] : Term()))
      Merged.Cells[I] =
          G.select(Condition, R.cellOf(Then, I), R.cellOf(Else, I));
  return makeArray(std::move(Merged));
}

std::pair<int64_t, int64_t> Operations::access(const Instr &I, Term Guard) {
  std::optional<unsigned> Origin = R.Arrays[Values[I.array()].index()].Origin;
  Term Index = Values[I.index()];
  int64_t Limit = I.Extent ? std::min(I.Extent, MaxCells) : MaxCells;
  if (Origin)
    Limit = std::min(Limit, R.Limits[*Origin].value_or(Limit));
  Range Indices = G.rangeOf(Index);
  auto Clamped = [&](double At) {
    return static_cast<int64_t>(
        std::clamp(At, 0.0, static_cast<double>(Limit)));
  };
  int64_t Begin = Clamped(Indices.Low);
  int64_t End = std::min(Clamped(Indices.High + 1), Begin + MaxIndexChoices);
  if (Index.kind() != Term::Small || Begin == End) {
    Term IsInside = G.both(G.less({Term::Small, Begin - 1}, Index),
                           G.less(Index, {Term::Small, End}));
    fault(G.both(Guard, G.negation(IsInside)), OutOfBounds);
  }
  if (Origin && Begin < End)
    R.Touched[*Origin] = std::max(R.Touched[*Origin], End);
  return {Begin, End};
}

Term Operations::read(const Instr &Access, Term Guard) {
  Term Array = Values[Access.array()];
  Term Index = Values[Access.index()];
  auto [Begin, End] = access(Access, Guard);
  if (Begin == End)
    return G.unknown(OutOfBounds);
  Term Value = R.cellOf(Array, End - 1);
  for (int64_t I = End - 1; I-- > Begin;)
    Value =
        G.select(G.equal(Index, {Term::Small, I}), R.cellOf(Array, I), Value);
  return Value;
}

Term Operations::write(const Instr &Access, Term Guard) {
  Term Array = Values[Access.array()];
  Term Index = Values[Access.index()];
  Term Element = Values[Access.element()];
  auto [Begin, End] = access(Access, Guard);
  ArrayValue Changed = R.Arrays[Array.index()];
  if (Begin < End && std::ssize(Changed.Cells) < End)
    Changed.Cells.resize(End);
  for (int64_t I = Begin; I < End; ++I)
    Changed.Cells[I] = Begin + 1 == End
                           ? Element
                           : G.select(G.equal(Index, {Term::Small, I}), Element,
                                      R.cellOf(Array, I));
  return makeArray(std::move(Changed));
}

Term Operations::draw(const Instr &I, Term Guard) {
  const Distribution &Noise = *Of.M.Sites[I.Id].Noise;
  Term Parameter = Values[I.operand()];
  Term IsInvalid = G.less(Parameter, 0);
  if (takesProbability(Noise))
    IsInvalid = G.either(IsInvalid, G.less(1, Parameter));
  fault(G.both(Guard, IsInvalid), "a sampler's parameter may be invalid");
  return G.draw(Noise, Parameter);
}

Term Operations::unknown(const Instr &I) {
  Term Value;
  if (I.Code == Op::Unset) {
    Value = G.unknown("a value is used before it is set");
  } else if (I.Code == Op::Opaque && !I.Operands.empty() &&
             Options.IsForCounterexample) {
    Value = Values[I.operand()];
    assert(Value.isConstant() && "an opaque value offers only a constant");
  } else {
    Value = G.external();
  }
  return isArray(I.Type) ? makeArray({.Fill = Value}) : Value;
}

void Operations::specify(const Instr &I) {
  --SpecificationLeft;
  if (I.Code != Op::Private) {
    (I.Code == Op::Claim ? R.Claim : R.Requires[I.Id]) = Values[I.operand()];
    return;
  }
  Term Length = Values[I.length()];
  R.Privates[I.Id] = {Length, Values[I.bound()]};
  for (size_t K = 0; K < Of.M.Inputs.size(); ++K) {
    const Input &In = Of.M.Inputs[K];
    if (In.Private != static_cast<unsigned>(I.Id) || !isArray(In.Type) ||
        Length.kind() != Term::Small)
      continue;
    // A relation on part of an array of known extent leaves the rest public.
    int64_t Cells =
        std::clamp<int64_t>(Length.payload(), 0, 2 * MaxCells) * In.Stride;
    if (Cells > R.Limits[K].value_or(MaxCells))
      fail("a private array's length is out of range");
    R.Limits[K] = R.Limits[K].value_or(Cells);
    if (R.Touched[K] > *R.Limits[K])
      fail(OutOfBounds);
  }
}

void Operations::release(const Instr &I, Term Guard) {
  if (I.Code == Op::Release) {
    Run::Call &Call =
        R.Calls.emplace_back(Run::Call{Guard, static_cast<unsigned>(I.Id)});
    for (ValueId V : I.Operands)
      Call.Operands.push_back(Values[V]);
    return;
  }
  Term Value = Values[I.operand()];
  int64_t Extent = Of.M.Outputs[I.Id].Target.extent();
  if (Value.kind() == Term::Array && Extent != 0 &&
      std::ssize(R.Arrays[Value.index()].Cells) > Extent)
    fail(OutOfBounds);
  R.Outputs[I.Id] = merge(Guard, Value, R.Outputs[I.Id]);
}

Term Operations::call(const Instr &I) {
  if (I.Callee.starts_with("view"))
    return unknown(I);
  if (I.Operands.size() == 1)
    return G.call(I.math(), Values[I.operand()], {});
  if (I.Operands.size() == 2)
    return G.call(I.math(), Values[I.left()], Values[I.right()]);
  return G.unknown(NoSuchValue);
}

Term Operations::compute(const Instr &I, Term Guard) {
  auto Operand = [&] { return Values[I.operand()]; };
  bool IsBinary = isPure(I.Code) && I.Operands.size() == 2;
  Term Left = IsBinary ? Values[I.left()] : Term();
  Term Right = IsBinary ? Values[I.right()] : Term();
  switch (I.Code) {
  case Op::Add:
    return G.add(Left, Right);
  case Op::Sub:
    return G.subtract(Left, Right);
  case Op::Mul:
    return G.multiply(Left, Right);
  case Op::Div:
    return G.divide(Left, Right);
  case Op::Quot:
    return G.quotient(Left, Right);
  case Op::Rem:
    return G.subtract(Left, G.multiply(Right, G.quotient(Left, Right)));
  case Op::ToReal:
    return Operand();
  case Op::Floor:
    return G.floor(Operand());
  case Op::Trunc:
    return G.truncate(Operand());
  case Op::Wrap:
    return G.wrap(Operand(), IntRange::fromId(I.Id));
  case Op::Eq:
    return Left.kind() == Term::Array ? G.unknown("whole arrays are compared")
                                      : G.equal(Left, Right);
  case Op::Lt:
    return G.less(Left, Right);
  case Op::Le:
    return G.compare(Operator::AtMost, Left, Right);
  case Op::And:
    R.Progress += (Left == 1 ? 1 : 0) + (Right == 1 ? 1 : 0);
    return G.both(Left, Right);
  case Op::Or:
    return G.either(Left, Right);
  case Op::Not:
    return G.negation(Operand());
  case Op::Select:
    return merge(Values[I.condition()], Values[I.ifTrue()],
                 Values[I.ifFalse()]);
  case Op::Read:
    return read(I, Guard);
  case Op::Write:
    return write(I, Guard);
  case Op::Fill:
    return makeArray({.Fill = Operand()});
  case Op::Pure:
    return call(I);
  case Op::Draw:
    return draw(I, Guard);
  default:
    return unknown(I);
  }
}

void Operations::perform(ValueId V, Term Guard) {
  const Instr &I = Of.Code[V];
  if (I.Where.Line != 0)
    G.Where = &I.Where;
  G.IsInteger =
      I.Type == Sort::Int && I.Code != Op::Floor && I.Code != Op::Trunc;
  size_t Before = G.size();
  if (I.Code == Op::Claim || I.Code == Op::Require || I.Code == Op::Private) {
    specify(I);
  } else if (I.Code == Op::Release || I.Code == Op::Output) {
    release(I, Guard);
  } else if (I.Code == Op::Abort) {
    R.Aborts = G.either(R.Aborts, Guard);
  } else if (I.Code == Op::Trap) {
    fault(Guard, "the behaviour may be undefined");
  } else {
    Term Result = compute(I, Guard);
    if (Result.kind() == Term::Constant) {
      Real Value = G.valueOf(Result);
      Work.spend(Value.middle().bits() / 16 + (Value.isExact() ? 0 : 32));
      // Integer arithmetic does not round.
      if (I.Type == Sort::Int)
        Result = G.constant(Value.middle());
    }
    if (I.Fits.Bits != 0)
      fault(G.both(Guard, G.overflows(Result, I.Fits)),
            "an integer may overflow");
    Values[V] = Result;
  }
  ++R.Progress;
  Work.spend(1 + 2 * (G.size() - Before));
}

} // namespace checkdp::exact
