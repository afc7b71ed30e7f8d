#include "pass/rules/Run.h"

using namespace llvm;

namespace checkdp {

Value *Run::operator[](NodeId N) {
  const Node &Source = (*F)[N];
  // A real constant of a flat function comes from a double.
  if (Source.Code == Op::Const && Source.Type == Sort::Real)
    return E->real(nearestDouble(Source.Constant));
  if (Source.Code == Op::Const)
    return Source.Type == Sort::Int ? E->integer(Source.Constant.get_num())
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

Value *Run::number(NodeId N) {
  if (isArray((*F)[N].Type))
    report_fatal_error("a whole array is used as a number");
  return (*this)[N];
}

Value *Run::compute(NodeId N) {
  const Node &Source = (*F)[N];
  Operation O{Source.Code, Source.Type, {}, Source.Id, Source.Callee};
  bool TakesArrays = is_contained({Op::Select, Op::Read, Op::Write}, O.Code);
  for (NodeId Operand : Source.Operands)
    O.Operands.push_back(TakesArrays ? (*this)[Operand] : number(Operand));
  Value *V = E->emit(O);
  if (isa<Instruction>(V) && !V->hasName() && !Source.Name.empty())
    V->setName(Source.Name + (Original ? ".aligned" : ""));
  if (!Original || LaterDrawsAreZero)
    return V;

  // Says outright that equal operands give equal results, which a linear solver
  // cannot see in a product.
  auto Moves = [&](NodeId Operand) {
    return (*Original)[Operand] != (*this)[Operand];
  };
  bool IsNonlinear =
      Source.Code == Op::Pure ||
      (isDivision(Source.Code) && Moves(Source.right())) ||
      (Source.Code == Op::Mul && Moves(Source.right()) && Moves(Source.left()));
  if (!IsNonlinear)
    return V;
  Value *Same = E->boolean(true);
  for (NodeId Operand : Source.Operands)
    Same = E->both(Same, E->equal((*Original)[Operand], (*this)[Operand]));
  return E->select(Same, (*Original)[N], V);
}

Value *Run::isDefined(NodeId N) {
  const Node &Source = (*F)[N];
  if (!isPure(Source.Code) || isArray(Source.Type))
    return E->boolean(true);
  if (Value *Known = Defined.lookup(N))
    return Known;
  Run &Own = *this;
  Value *All = isDefined(Source.Operands.front());
  if (Source.Code == Op::Select) {
    Value *Then = isDefined(Source.ifTrue()),
          *Else = isDefined(Source.ifFalse());
    All = E->both(All, E->select(Own[Source.condition()], Then, Else));
  } else if (Source.Code == Op::And || Source.Code == Op::Or) {
    Value *Left = Own[Source.left()];
    Value *GoesOn = Source.Code == Op::And ? Left : E->invert(Left);
    All = E->both(All, E->implies(GoesOn, isDefined(Source.right())));
  } else {
    for (NodeId Operand : drop_begin(Source.Operands))
      All = E->both(All, isDefined(Operand));
  }
  if (Source.Code == Op::Div)
    All = E->both(All, E->invert(E->equal(Own[Source.right()], E->real(0))));
  if (Source.math() == Math::Log)
    All = E->both(All, E->less(E->real(0), Own[Source.operand()]));
  if (Source.math() == Math::Sqrt)
    All = E->both(All, E->atMost(E->real(0), Own[Source.operand()]));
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
