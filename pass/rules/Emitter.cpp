#include "pass/rules/Emitter.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Function.h"

using namespace llvm;

namespace checkdp {

Value *Emitter::write(const Operation &O, IntRange) {
  Value *&Slot = Written[{O.Code, O.Operands, O.Id, O.Callee}];
  if (!Slot)
    Slot = create(O);
  return Slot;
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
  return op(Op::Read, {parameter(Parameter::Holes), integer(Index)});
}

void Emitter::assume(Value *Holds) {
  if (Holds != boolean(true))
    create({Op::Assume, Sort::None, {Holds}});
}

void Emitter::require(Value *Holds, Obligation::KindType Kind,
                      Diagnostic Failure) {
  if (Holds == boolean(true))
    return;
  int Id = int(Result.Obligations.size());
  Value *Call = create({Op::Assert, Sort::None, {Holds}, Id});
  checkdp::setLocation(Call, Failure.Where);
  setSourceName(Call, Failure.Message);
  Result.Obligations.push_back({Kind, std::move(Failure)});
}

void Emitter::note(Note N, ArrayRef<Value *> Operands) {
  static constexpr StringLiteral KindNames[] = {
      "loop",  "variable", "shadow", "carried", "flag", "sum", "stall",
      "total", "length",   "draw",   "release", "join", "cost"};
  Value *Call = create({Op::Note, Sort::None, SmallVector<Value *, 3>(Operands),
                        int(Result.Notes.size())});
  setSourceName(
      Call, (KindNames[N.Kind] + " " + Twine(N.Index) + " " + N.Name).str());
  Result.Notes.push_back(std::move(N));
}

Value *Run::operator[](NodeId N) {
  const Node &Source = (*F)[N];
  if (Source.Code == Op::Const)
    return Source.Type == Sort::Real  ? E->real(nearestDouble(Source.Constant))
           : Source.Type == Sort::Int ? E->integer(Source.Constant.get_num())
                                      : E->boolean(Source.Constant != 0);
  if (Source.isLeaf()) {
    if (Value *Known = Leaves.lookup(N))
      return Known;
    if (Source.Code != Op::Draw || !LaterDrawsAreZero)
      report_fatal_error("a value is used before it is known");
    return E->zero(Source.Type);
  }
  if (Value *Known = Computed.lookup(N))
    return Known;
  Value *V = compute(N);
  return Computed[N] = V;
}

Value *Run::compute(NodeId N) {
  const Node &Source = (*F)[N];
  Operation O{Source.Code, Source.Type, {}, Source.Id, Source.Callee};
  for (NodeId In : Source.Operands)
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
    return (*Original)[Source.Operands[I]] == O.Operands[I];
  };
  if (Source.Code != Op::Pure && (IsShared(1) || (!Divides && IsShared(0))))
    return V;
  Value *Same = E->boolean(true);
  for (size_t I = 0; I < O.Operands.size(); ++I)
    Same =
        E->both(Same, E->equal((*Original)[Source.Operands[I]], O.Operands[I]));
  return E->select(Same, (*Original)[N], V);
}

Value *Run::isDefined(NodeId N) {
  const Node &Source = (*F)[N];
  if (!isPure(Source.Code) || isArray(Source.Type))
    return E->boolean(true);
  if (Value *Known = Defined.lookup(N))
    return Known;
  auto Operand = [&](int I) { return (*this)[Source.Operands[I]]; };
  auto Sub = [&](int I) { return isDefined(Source.Operands[I]); };
  Value *All = Sub(0);
  if (Source.Code == Op::Select) {
    All = E->both(All, E->select(Operand(0), Sub(1), Sub(2)));
  } else if (Source.Code == Op::And || Source.Code == Op::Or) {
    Value *GoesOn = Source.Code == Op::And ? Operand(0) : E->invert(Operand(0));
    All = E->both(All, E->implies(GoesOn, Sub(1)));
  } else {
    for (NodeId In : drop_begin(Source.Operands))
      All = E->both(All, isDefined(In));
  }
  if (Source.Code == Op::Div)
    All = E->both(All, E->invert(E->equal(Operand(1), E->real(0))));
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
