#include "pass/transform/Emitter.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Function.h"

using namespace llvm;

namespace checkdp {

Value *Emitter::emit(const Operation &O) {
  if (!isPure(O.Code))
    return Builder.create(O);
  if (Value *Simpler = simplify(O.Code, O.Operands))
    return Simpler;
  Value *&Slot = Written[{
      O.Code, {O.Operands.begin(), O.Operands.end()}, O.Id, O.Name.str()}];
  if (!Slot)
    Slot = O.Code == Op::Wrap || O.Code == Op::Pure
               ? Builder.create(O)
               : Builder.op(O.Code, O.Operands);
  return Slot;
}

Value *Emitter::simplify(Op Code, ArrayRef<Value *> In) {
  auto Is = [](Value *V, int Number) {
    return isa<Constant>(V) && constantValue(V) == Number;
  };
  bool Adds = Code == Op::Add, Multiplies = Code == Op::Mul;
  if (((Adds || Code == Op::Sub) && Is(In[1], 0)) ||
      ((Multiplies || Code == Op::Div) && Is(In[1], 1)))
    return In[0];
  if ((Adds && Is(In[0], 0)) || (Multiplies && Is(In[0], 1)))
    return In[1];
  if (Code == Op::Sub && In[0] == In[1])
    return Builder.zero(sortOf(In[0]));
  if ((Code == Op::Lt || Code == Op::Le || Code == Op::Eq) &&
      isa<Constant>(In[0]) && isa<Constant>(In[1])) {
    int Order = cmp(constantValue(In[0]), constantValue(In[1]));
    return truth(Order == 0 ? Code != Op::Lt : Order < 0 && Code != Op::Eq);
  }
  return nullptr;
}

Value *Emitter::op(Op Code, ArrayRef<Value *> In) {
  return emit({Code, Sort::None, SmallVector<Value *, 3>(In)});
}

Value *Emitter::constant(Sort Type, const Rational &Number) {
  if (Type == Sort::Bool)
    return truth(Number != 0);
  return Type == Sort::Int ? Builder.integer(Number.get_num())
                           : Builder.real(nearestDouble(Number));
}

Value *Emitter::asReal(Value *V) {
  return sortOf(V) == Sort::Real ? V : op(Op::ToReal, V);
}

Value *Emitter::quotient(Value *Dividend, Value *Divisor) {
  return select(equal(Divisor, real(0)), real(0),
                op(Op::Div, {Dividend, Divisor}));
}

Value *Emitter::parameter(Parameter::KindType Kind, unsigned Index) const {
  auto It = find_if(Result.Parameters, [&](const Parameter &P) {
    return P.Kind == Kind && P.Index == Index;
  });
  return Result.Body->getArg(It - Result.Parameters.begin());
}

unsigned Emitter::addHole(Hole H) {
  Result.Holes.push_back(H);
  return Result.Holes.size() - 1;
}

Value *Emitter::hole(unsigned Index) {
  return op(Op::Read, {parameter(Parameter::Holes), Builder.integer(Index)});
}

void Emitter::assume(Value *Holds) {
  if (Holds != truth(true))
    emit({Op::Assume, Sort::None, {Holds}});
}

void Emitter::require(Value *Holds, Obligation::KindType Kind,
                      Diagnostic Failure) {
  if (Holds == truth(true))
    return;
  int Id = int(Result.Obligations.size());
  Value *Call = emit({Op::Assert, Sort::None, {Holds}, Id});
  setLocation(Call, Failure.Where);
  setSourceName(Call, Failure.Message);
  Result.Obligations.push_back({Kind, std::move(Failure)});
}

void Emitter::note(Note N, ArrayRef<Value *> Operands) {
  static constexpr StringLiteral KindNames[] = {
      "loop",  "variable", "shadow", "carried", "flag", "sum", "stall",
      "total", "length",   "draw",   "release", "join", "cost"};
  Value *Call = emit({Op::Note, Sort::None, SmallVector<Value *, 3>(Operands),
                      int(Result.Notes.size())});
  setSourceName(
      Call, (KindNames[N.Kind] + " " + Twine(N.Index) + " " + N.Name).str());
  Result.Notes.push_back(std::move(N));
}

Value *Run::operator[](NodeId N) {
  const Node &Source = (*F)[N];
  if (Source.Code == Op::Const)
    return E->constant(Source.Type, Source.Constant);
  if (Source.isLeaf()) {
    if (Value *Known = Leaves.lookup(N))
      return Known;
    if (Source.Code != Op::Draw || !LaterDrawsAreZero)
      report_fatal_error("a value is used before it is known");
    return E->constant(Source.Type, 0);
  }
  if (Value *Known = Computed.lookup(N))
    return Known;
  Value *V = compute(N);
  return Computed[N] = V;
}

Value *Run::compute(NodeId N) {
  const Node &Source = (*F)[N];
  Operation O{Source.Code, Source.Type, {}, Source.Id, Source.Callee};
  for (NodeId In : Source.In)
    O.Operands.push_back((*this)[In]);
  Value *V = E->emit(O);
  if (isa<Instruction>(V) && !V->hasName() && !Source.Name.empty())
    V->setName(Source.Name + (Original ? ".aligned" : ""));
  bool Divides = Source.Code == Op::Div || Source.Code == Op::Quot ||
                 Source.Code == Op::Rem;
  if (!Original || LaterDrawsAreZero ||
      !(Divides || Source.Code == Op::Mul || Source.Code == Op::Pure))
    return V;
  // Says outright that equal operands give equal results, which a linear solver
  // cannot see in a product.
  auto IsShared = [&](size_t I) {
    return (*Original)[Source.In[I]] == O.Operands[I];
  };
  if (Source.Code != Op::Pure && (IsShared(1) || (!Divides && IsShared(0))))
    return V;
  Value *Same = E->truth(true);
  for (size_t I = 0; I < O.Operands.size(); ++I)
    Same = E->both(Same, E->equal((*Original)[Source.In[I]], O.Operands[I]));
  return E->select(Same, (*Original)[N], V);
}

Value *Run::isDefined(NodeId N) {
  const Node &Source = (*F)[N];
  if (!isPure(Source.Code) || isArray(Source.Type))
    return E->truth(true);
  if (Value *Known = Defined.lookup(N))
    return Known;
  auto Operand = [&](int I) { return (*this)[Source.In[I]]; };
  auto Sub = [&](int I) { return isDefined(Source.In[I]); };
  Value *All = Sub(0);
  if (Source.Code == Op::Select) {
    All = E->both(All, E->select(Operand(0), Sub(1), Sub(2)));
  } else if (Source.Code == Op::And || Source.Code == Op::Or) {
    Value *GoesOn =
        Source.Code == Op::And ? Operand(0) : E->negation(Operand(0));
    All = E->both(All, E->implies(GoesOn, Sub(1)));
  } else {
    for (NodeId In : drop_begin(Source.In))
      All = E->both(All, isDefined(In));
  }
  if (Source.Code == Op::Div)
    All = E->both(All, E->negation(E->equal(Operand(1), E->real(0))));
  if (Source.Callee == "log" || Source.Callee == "sqrt")
    All = E->both(All, E->op(Source.Callee == "log" ? Op::Lt : Op::Le,
                             {E->real(0), Operand(0)}));
  return Defined[N] = All;
}

void Run::set(NodeId Leaf, Value *V) {
  Value *&Slot = Leaves[Leaf];
  if (Slot && Slot != V) {
    Computed.clear();
    Defined.clear();
  }
  Slot = V;
}

Run Run::with(NodeId Leaf, Value *V) const {
  Run Copy(*F, *E, Original);
  Copy.Leaves = Leaves;
  Copy.Leaves[Leaf] = V;
  return Copy;
}

Run Run::withoutLaterDraws() const {
  Run Copy(*F, *E, Original);
  Copy.Leaves = Leaves;
  Copy.LaterDrawsAreZero = true;
  return Copy;
}

} // namespace checkdp
