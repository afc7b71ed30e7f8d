// Values, assumptions and assertions.

#include "loop/kernel/vcgen/Encoder.h"

namespace checkdp {

Term Encoder::Array::operator[](Term Index) {
  if (auto It = Known.find(Index); It != Known.end())
    return It->second;
  Term Cell = Element(Index);
  return Known[Index] = Cell;
}

Encoder::Value Encoder::array(std::function<Term(Term)> Element) {
  return {nullptr, &Arrays.emplace_back(Array{std::move(Element)})};
}

Encoder::Value Encoder::function(const std::string &Name, Sort Element) {
  return array(
      [=, this](Term Index) { return T.apply(Name, Element, {Index}); });
}

Encoder::Value Encoder::write(Value Old, Term Index, Term Element) {
  return array([=, this](Term At) {
    Term Hits = T.equal(At, Index);
    return Hits->isTrue() ? Element : T.ite(Hits, Element, (*Old.Cells)[At]);
  });
}

Encoder::Value Encoder::add(Value A, Value B) {
  if (A.Scalar)
    return {T.add(A.Scalar, B.Scalar)};
  return array([=, this](Term At) {
    Term First = (*A.Cells)[At];
    return T.add(First, (*B.Cells)[At]);
  });
}

Encoder::Value Encoder::select(Term Condition, Value Then, Value Else) {
  if (Then.Scalar)
    return {T.ite(Condition, Then.Scalar, Else.Scalar)};
  if (Condition->Kind == TermKind::Truth || Then.Cells == Else.Cells)
    return Condition->isTrue() ? Then : Else;
  return array([=, this](Term At) {
    Term First = (*Then.Cells)[At];
    return T.ite(Condition, First, (*Else.Cells)[At]);
  });
}

Encoder::Value Encoder::unknown(const std::string &Name, ValueId V) {
  if (isArray(Code[V].Type))
    return function(T.freshName(Name), elementOf(Code[V].Type));
  return {T.variable(Name, Code[V].Type)};
}

Encoder::Value Encoder::argument(ValueId V) {
  const Parameter &P = E.Problem.Tables.Parameters[V];
  switch (P.Kind) {
  case Parameter::Value:
    if (isArray(Code[V].Type))
      return function(E.Inputs.Inputs[P.Index].Cells, elementOf(Code[V].Type));
    return {E.Inputs.Inputs[P.Index].Value};
  case Parameter::Distance:
    if (isArray(Code[V].Type))
      return array(
          [&P, this](Term At) { return E.Inputs.distanceAt(P.Index, At); });
    return {E.Inputs.Inputs[P.Index].Distance};
  case Parameter::Gap:
  case Parameter::GapDistance:
    return {E.Inputs.gap(P)};
  case Parameter::PassesPublicGuard:
    return {T.truth(E.Inputs.Case.PassesPublicGuard)};
  case Parameter::Holes:
    return array(
        [this](Term At) { return Holes.at(At->Constant.get_num().get_ui()); });
  case Parameter::Multiple:
    return {Multiple};
  case Parameter::Samples:
    break; // Each sample is a fresh variable.
  }
  return {};
}

Encoder::Value Encoder::evaluate(ValueId V) {
  const Instr &I = Code[V];
  switch (I.Code) {
  case Op::Unset:
  case Op::Opaque:
    return unknown("unknown", V);
  case Op::Sample:
    return unknown("noise", V);
  case Op::Select:
    return select(termOf(I.condition()), Values[I.ifTrue()],
                  Values[I.ifFalse()]);
  case Op::Read:
    return {(*Values[I.array()].Cells)[termOf(I.index())]};
  case Op::Write:
    return write(Values[I.array()], termOf(I.index()), termOf(I.element()));
  case Op::Fill:
    return array([Element = termOf(I.operand())](Term) { return Element; });
  case Op::Displace:
    return add(Values[I.left()], Values[I.right()]);
  default:
    Term Result = encodeOperation(
        T, I.map([this](ValueId Operand) { return termOf(Operand); }));
    // Guards put the public guard's tests together again.
    return {I.Type == Sort::Bool ? settle(Result) : Result};
  }
}

void Encoder::record(Statement::KindType Kind, Term Holds, unsigned Index) {
  Holds = T.implies(Path, Holds);
  if (!Holds->isTrue())
    E.Statements.push_back({Kind, Holds, Index});
}

/// Terms may be simplified only by what precedes all that has to be shown.
void Encoder::assumePreconditions(const std::vector<Term> &Facts) {
  assert(Path->isTrue() && "a precondition is inside a loop");
  bool IsAtStart = llvm::all_of(E.Statements, [](const Statement &S) {
    return S.Kind == Statement::Assume;
  });
  for (Term Fact : Facts) {
    record(Statement::Assume, Fact);
    if (IsAtStart && !Fact->isTrue())
      T.rely(Fact);
  }
}

Term Encoder::settle(Term Value) {
  for (Substitution &Outcome : Settled)
    Value = T.substitute(Value, Outcome);
  return Value;
}

/// Code that checks its parameters merges what it computed with placeholders,
/// as in `scale = valid ? 1 / eps : 0`. Past the checks, only one side is left.
void Encoder::assumePublicGuard(Term Fact) {
  std::vector<Term> Literals;
  while (Term Literal =
             Given.FindSettledTest ? Given.FindSettledTest(T, Fact) : nullptr) {
    bool Holds = Literal->Kind != TermKind::Not;
    Term Test = Holds ? Literal : Literal->operand();
    if (Substitution Otherwise{{Test, T.truth(!Holds)}};
        !T.substitute(Fact, Otherwise)->isFalse())
      break;
    Literals.push_back(Literal);
    Settled.push_back({{Test, T.truth(Holds)}});
    Fact = T.substitute(Fact, Settled.back());
  }
  for (Value &Earlier : Values)
    if (Earlier.Scalar)
      Earlier.Scalar = settle(Earlier.Scalar);
  assumePreconditions({Fact});
  assumePreconditions(Literals);
}

void Encoder::readNote(const Instr &I) {
  const Note &N = E.Problem.Tables.Notes[I.Id];
  auto The = [&](Role Wanted) { return termOf(N.operand(I, Wanted)); };
  if (N.Kind == Note::Length) {
    E.Inputs.Rules[N.Index].NeighbourLength = The(Role::Other);
  } else if (N.Kind == Note::Flag) {
    E.Flags.push_back(The(Role::Guard));
  } else if (N.Kind == Note::Draw) {
    E.Draws.push_back({E.Problem.M.Sites[N.Index].Noise,
                       T.both(Path, The(Role::Guard)), The(Role::Original),
                       The(Role::Scale)});
  } else if (N.Kind == Note::Release) {
    E.Outputs.push_back({The(Role::Guard), The(Role::Original)});
  } else if (N.Kind == Note::Join || N.Kind == Note::Cost) {
    E.Statements.push_back(
        {Statement::Enter, nullptr, unsigned(E.Cuts.size())});
    E.Cuts.push_back({{}, Path, T.nextSerial()});
  }
}

void Encoder::perform(const Instr &I) {
  auto IsGuardCase = [&](ValueId V) {
    return V < Code.NumArguments &&
           E.Problem.Tables.Parameters[V].Kind == Parameter::PassesPublicGuard;
  };
  switch (I.Code) {
  case Op::Note:
    return readNote(I);
  case Op::Assert:
    return record(Statement::Assert, termOf(I.operand()), I.Id);
  case Op::Assume:
    if (E.Claim)
      return record(Statement::Assume, termOf(I.operand()));
    if (E.Cuts.empty() && llvm::any_of(Code[I.operand()].Operands, IsGuardCase))
      return assumePublicGuard(termOf(I.operand()));
    return assumePreconditions({termOf(I.operand())});
  case Op::Private:
    return assumePreconditions(
        E.Inputs.relate(I.Id, termOf(I.length()), termOf(I.bound())));
  case Op::Claim:
    E.Claim = termOf(I.operand());
    E.NumPreconditions = E.Statements.size();
    return;
  default:
    llvm::report_fatal_error("an effect has no meaning as a statement");
  }
}

void Encoder::runBlock(BlockId B) {
  for (ValueId V : Code.Blocks[B].Body) {
    if (Code[V].Type == Sort::None)
      perform(Code[V]);
    else if (Code[V].Code != Op::Phi)
      Values[V] = evaluate(V);
    if (Given.Observe)
      Given.Observe(*this, V);
  }
}

void Encoder::run() {
  for (ValueId V = 0; V < Values.size(); ++V)
    if (const Instr &I = Code[V]; I.Code == Op::Input)
      Values[V] = argument(V);
    else if (I.Code == Op::Const)
      Values[V].Scalar = I.Type == Sort::Bool ? T.truth(I.Constant != 0)
                                              : T.number(I.Constant);
  assumePreconditions(E.Inputs.ranges());
  runBlocks(0, Code.Blocks.size() - 1);
}

} // namespace checkdp
