// Performs operations on expressions, and notes where a run would go wrong.

#include "loop/probability/OperationRunner.h"
#include <algorithm>
#include <cassert>

namespace checkdp::exact {
namespace {

constexpr std::string_view OutOfBounds = "an access may be out of bounds";

} // namespace

OperationRunner::OperationRunner(const Mechanism &Of, const RunOptions &Options,
                                 SymbolicRun &R, Fuel &Work)
    : Values(Of.Initial), Of(Of), Options(Options), R(R), G(R.Exprs),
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
    if (Values[Size].kind() == Expr::Small)
      R.Held[Elements] = std::min(Values[Size].payload(), MaxCells) * Stride;
  Work.spend(16 + Values.size() / 8 + 2 * G.size());
}

void OperationRunner::fail(std::string_view What) {
  if (!R.Failure)
    R.Failure = obstacleAt(G.Where, What);
}

void OperationRunner::fault(Expr When, std::string_view What) {
  if (When == 1)
    fail(What);
  else if (When != 0)
    R.Faults.push_back({When, G.Where, What});
}

Expr OperationRunner::makeArray(ArrayValue Array) {
  Work.spend(1 + Array.Cells.size() / 8);
  R.Arrays.push_back(std::move(Array));
  return {Expr::Array, std::ssize(R.Arrays) - 1};
}

Expr OperationRunner::merge(Expr Condition, Expr Then, Expr Else) {
  if (Then == Expr() || Else == Expr())
    return Then == Expr() ? Else : Then;
  if (Then.kind() != Expr::Array || Condition.isConstant() || Then == Else)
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
    if (Merged.Cells[I] != (I < std::ssize(Y.Cells) ? Y.Cells[I] : Expr()))
      Merged.Cells[I] =
          G.select(Condition, R.cellOf(Then, I), R.cellOf(Else, I));
  return makeArray(std::move(Merged));
}

std::pair<int64_t, int64_t> OperationRunner::access(const Instr &I,
                                                    Expr Guard) {
  std::optional<unsigned> Origin = R.Arrays[Values[I.array()].index()].Origin;
  Expr Index = Values[I.index()];
  int64_t Limit = I.Extent ? std::min(I.Extent, MaxCells) : MaxCells;
  if (Origin)
    Limit = std::min(Limit, R.Limits[*Origin].value_or(Limit));
  ValueRange Indices = G.rangeOf(Index);
  auto Clamped = [&](double At) {
    return static_cast<int64_t>(
        std::clamp(At, 0.0, static_cast<double>(Limit)));
  };
  int64_t Begin = Clamped(Indices.Low);
  int64_t End = std::min(Clamped(Indices.High + 1), Begin + MaxIndexChoices);
  if (Index.kind() != Expr::Small || Begin == End) {
    Expr IsInside = G.both(G.less({Expr::Small, Begin - 1}, Index),
                           G.less(Index, {Expr::Small, End}));
    fault(G.both(Guard, G.negation(IsInside)), OutOfBounds);
  }
  if (Origin && Begin < End)
    R.Touched[*Origin] = std::max(R.Touched[*Origin], End);
  return {Begin, End};
}

Expr OperationRunner::read(const Instr &Access, Expr Guard) {
  Expr Array = Values[Access.array()];
  Expr Index = Values[Access.index()];
  auto [Begin, End] = access(Access, Guard);
  if (Begin == End)
    return G.unknown(OutOfBounds);
  Expr Value = R.cellOf(Array, End - 1);
  for (int64_t I = End - 1; I-- > Begin;)
    Value =
        G.select(G.equal(Index, {Expr::Small, I}), R.cellOf(Array, I), Value);
  return Value;
}

Expr OperationRunner::write(const Instr &Access, Expr Guard) {
  Expr Array = Values[Access.array()];
  Expr Index = Values[Access.index()];
  Expr Element = Values[Access.element()];
  auto [Begin, End] = access(Access, Guard);
  ArrayValue Changed = R.Arrays[Array.index()];
  if (Begin < End && std::ssize(Changed.Cells) < End)
    Changed.Cells.resize(End);
  for (int64_t I = Begin; I < End; ++I)
    Changed.Cells[I] = Begin + 1 == End
                           ? Element
                           : G.select(G.equal(Index, {Expr::Small, I}), Element,
                                      R.cellOf(Array, I));
  return makeArray(std::move(Changed));
}

Expr OperationRunner::draw(const Instr &I, Expr Guard) {
  const Distribution &Noise = *Of.M.Sites[I.Id].Noise;
  Expr Parameter = Values[I.operand()];
  Expr IsInvalid = G.less(Parameter, 0);
  if (Noise.takesProbability())
    IsInvalid = G.either(IsInvalid, G.less(1, Parameter));
  fault(G.both(Guard, IsInvalid), "a sampler's parameter may be invalid");
  return G.draw(Noise, Parameter);
}

Expr OperationRunner::unknown(const Instr &I) {
  Expr Value;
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

void OperationRunner::specify(const Instr &I) {
  --SpecificationLeft;
  if (I.Code != Op::Private) {
    (I.Code == Op::Claim ? R.Claim : R.Requires[I.Id]) = Values[I.operand()];
    return;
  }
  Expr Length = Values[I.length()];
  R.Privates[I.Id] = {Length, Values[I.bound()]};
  for (size_t K = 0; K < Of.M.Inputs.size(); ++K) {
    const Input &In = Of.M.Inputs[K];
    if (In.Private != static_cast<unsigned>(I.Id) || !isArray(In.Type) ||
        Length.kind() != Expr::Small)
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

void OperationRunner::release(const Instr &I, Expr Guard) {
  if (I.Code == Op::Release) {
    SymbolicRun::Call &Call = R.Calls.emplace_back(
        SymbolicRun::Call{Guard, static_cast<unsigned>(I.Id)});
    for (ValueId V : I.Operands)
      Call.Operands.push_back(Values[V]);
    return;
  }
  Expr Value = Values[I.operand()];
  int64_t Extent = Of.M.Outputs[I.Id].Target.extent();
  if (Value.kind() == Expr::Array && Extent != 0 &&
      std::ssize(R.Arrays[Value.index()].Cells) > Extent)
    fail(OutOfBounds);
  R.Outputs[I.Id] = merge(Guard, Value, R.Outputs[I.Id]);
}

Expr OperationRunner::call(const Instr &I) {
  if (I.Callee.starts_with("view"))
    return unknown(I);
  if (I.Operands.size() == 1)
    return G.call(I.math(), Values[I.operand()], {});
  if (I.Operands.size() == 2)
    return G.call(I.math(), Values[I.left()], Values[I.right()]);
  return G.unknown(NoSuchValue);
}

Expr OperationRunner::compute(const Instr &I, Expr Guard) {
  auto Operand = [&] { return Values[I.operand()]; };
  bool IsBinary = isPure(I.Code) && I.Operands.size() == 2;
  Expr Left = IsBinary ? Values[I.left()] : Expr();
  Expr Right = IsBinary ? Values[I.right()] : Expr();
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
    return Left.kind() == Expr::Array ? G.unknown("whole arrays are compared")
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

void OperationRunner::perform(ValueId V, Expr Guard) {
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
    Expr Result = compute(I, Guard);
    if (Result.kind() == Expr::Constant) {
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
