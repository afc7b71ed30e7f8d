// C's arithmetic, comparisons and conversions, on mathematical numbers.

#include "pass/lower/translate/MathLibrary.h"
#include "pass/lower/translate/Translator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace checkdp {
namespace {

unsigned widthOf(const Value &V) { return V.getType()->getIntegerBitWidth(); }

bool readsAsUnsigned(const User *U) {
  if (const auto *Test = dyn_cast<ICmpInst>(U))
    return Test->isUnsigned();
  return is_contained({Instruction::ZExt, Instruction::UIToFP},
                      Operator::getOpcode(U)) ||
         is_contained({Instruction::UDiv, Instruction::URem, Instruction::LShr},
                      Operator::getOpcode(U));
}

/// How `signbit` and `isinf` look at a number's bits.
bool isSignTest(const User *U) {
  const auto *Test = dyn_cast<ICmpInst>(U);
  const auto *Limit = Test ? dyn_cast<Constant>(Test->getOperand(1)) : nullptr;
  return Limit && Limit->isNullValue() &&
         Test->getPredicate() == CmpInst::ICMP_SLT;
}

bool isPointerDifference(const User *U) {
  return Operator::getOpcode(U) == Instruction::Sub &&
         all_of(U->operands(), IsaPred<PtrToIntOperator>);
}

} // namespace

Value *Translator::view(const Datum &D, bool IsSigned) {
  if (D.Type.Kind != Leaf::Integer || D.IsSigned == IsSigned ||
      sortOf(D.Number) == Sort::Bool)
    return D.Number;
  return Out.wrap(D.Number, {unsigned(D.Type.Size * 8), IsSigned});
}

Value *Translator::view(const Value *V, bool IsSigned) {
  if (V->getType()->isIntegerTy(1))
    return Out.select(numberOf(V), Out.integer(IsSigned ? -1 : 1),
                      Out.integer(0));
  if (widthOf(*V) % 8)
    Faults.refuse("an integer of " + Twine(widthOf(*V)) +
                  " bits cannot be modelled; use a standard width");
  return view(datumOf(V), IsSigned);
}

std::optional<bool> Translator::declaredSign(const Value &V) const {
  return isSignedType(Inlined.Variables.lookup(&V).Type);
}

bool Translator::preferredSign(const User &Source,
                               ArrayRef<const Value *> Operands) {
  if (std::optional<bool> Declared = declaredSign(Source))
    return *Declared;
  return none_of(Source.users(), readsAsUnsigned) &&
         all_of(Operands, [&](const Value *V) {
           auto Known = Values.find(V);
           return Known == Values.end() || Known->second.size() != 1 ||
                  Known->second[0].IsSigned;
         });
}

Datum Translator::wrapped(const Instruction &I, Value *Exact, bool IsSigned) {
  return make(I, Out.wrap(Exact, {widthOf(I), IsSigned}), IsSigned);
}

Datum Translator::visitRing(const Instruction &I, Op Code) {
  const Value *A = I.getOperand(0), *B = I.getOperand(1);
  if (I.hasNoSignedWrap() || I.hasNoUnsignedWrap()) {
    bool IsSigned = I.hasNoSignedWrap();
    return make(I,
                Out.op(Code, {view(A, IsSigned), view(B, IsSigned)},
                       {widthOf(I), IsSigned}),
                IsSigned);
  }
  // Either reading of the operands gives the same bits.
  return wrapped(I, Out.op(Code, {numberOf(A), numberOf(B)}),
                 preferredSign(I, {A, B}));
}

/// `__builtin_add_overflow` and the like give the wrapped result and a flag.
Bundle Translator::visitChecked(const WithOverflowInst &I) {
  Op Code = I.getBinaryOp() == Instruction::Add   ? Op::Add
            : I.getBinaryOp() == Instruction::Sub ? Op::Sub
                                                  : Op::Mul;
  Value *Exact = Out.op(
      Code, {view(I.getLHS(), I.isSigned()), view(I.getRHS(), I.isSigned())});
  IntRange Range{widthOf(*I.getLHS()), I.isSigned()};
  if (Faults.failed())
    return {};
  Datum Number = make(*I.getLHS(), Out.wrap(Exact, Range), Range.IsSigned);
  Datum Flag{{Leaf::Integer, 1},
             Out.op(Op::Or, {Out.less(Exact, Out.integer(Range.min())),
                             Out.less(Out.integer(Range.max()), Exact)})};
  Flag.Offset = Number.Type.Size;
  return {Number, Flag};
}

Datum Translator::visitDivision(const Instruction &I, Op Code, bool IsSigned) {
  Value *Dividend = view(I.getOperand(0), IsSigned);
  Value *Divisor = view(I.getOperand(1), IsSigned);
  trapIf(Out.equal(Divisor, Out.integer(0)));
  return make(I, Out.op(Code, {Dividend, Divisor}), IsSigned);
}

Datum Translator::visitShift(const Instruction &I) {
  Value *Amount = numberOf(I.getOperand(1));
  Value *Factor = Out.pure("pow2", Sort::Int, Amount);
  std::optional<Rational> Places = numberIn(Amount);
  if (!Places || *Places < 0 || *Places >= widthOf(I))
    assume(Result, "no shift is by a negative amount, or by the width of its "
                   "type or more");
  if (I.getOpcode() == Instruction::Shl)
    return wrapped(I, Out.mul(numberOf(I.getOperand(0)), Factor),
                   preferredSign(I, I.getOperand(0)));
  bool IsSigned = I.getOpcode() == Instruction::AShr;
  Value *Number = view(I.getOperand(0), IsSigned);
  if (IsSigned) // Rounds down, where a quotient rounds towards zero.
    Number =
        Out.select(Out.isNegative(Number),
                   Out.sub(Number, Out.sub(Factor, Out.integer(1))), Number);
  return make(I, Out.op(Op::Quot, {Number, Factor}), IsSigned);
}

Datum Translator::visitLogic(const Instruction &I) {
  Datum A = datumOf(I.getOperand(0)), B = datumOf(I.getOperand(1));
  if (widthOf(I) == 1) {
    if (I.getOpcode() == Instruction::Xor)
      return make(I, Out.invert(Out.equal(A.Number, B.Number)));
    return make(I, Out.op(I.getOpcode() == Instruction::And ? Op::And : Op::Or,
                          {A.Number, B.Number}));
  }
  // Two numbers of one reading combine into a third of that reading.
  bool IsSigned = isa<Constant>(A.Number) ? B.IsSigned : A.IsSigned;
  return make(I,
              Out.pure(I.getOpcodeName(), Sort::Int,
                       {view(A, IsSigned), view(B, IsSigned)}),
              IsSigned);
}

Datum Translator::visitBinary(const Instruction &I) {
  if (isPointerDifference(&I))
    return subtractPointers(I);
  if (std::optional<Datum> Field = extractBitField(I))
    return *Field;
  if (I.isBitwiseLogicOp())
    return visitLogic(I);
  if (I.getType()->isIntegerTy() && widthOf(I) % 8)
    return refuse(I, "arithmetic on an integer of " + Twine(widthOf(I)) +
                         " bits cannot be modelled; use a standard width");
  auto Real = [&](Op Code) {
    return make(I, Out.op(Code, {numberOf(I.getOperand(0)),
                                 numberOf(I.getOperand(1))}));
  };
  switch (I.getOpcode()) {
  case Instruction::Add:
    return visitRing(I, Op::Add);
  case Instruction::Sub:
    return visitRing(I, Op::Sub);
  case Instruction::Mul:
    return visitRing(I, Op::Mul);
  case Instruction::SDiv:
  case Instruction::UDiv:
    return visitDivision(I, Op::Quot, I.getOpcode() == Instruction::SDiv);
  case Instruction::SRem:
  case Instruction::URem:
    return visitDivision(I, Op::Rem, I.getOpcode() == Instruction::SRem);
  case Instruction::FAdd:
    return Real(Op::Add);
  case Instruction::FSub:
    return Real(Op::Sub);
  case Instruction::FMul:
    return Real(Op::Mul);
  case Instruction::FDiv:
    return Real(Op::Div);
  case Instruction::FRem:
    return make(
        I, expandMath(Out, "fmod",
                      {numberOf(I.getOperand(0)), numberOf(I.getOperand(1))}));
  default:
    return visitShift(I);
  }
}

Datum Translator::visitCast(const CastInst &I) {
  const Value *From = I.getOperand(0);
  unsigned Code = I.getOpcode();
  switch (Code) {
  case Instruction::Trunc:
    if (widthOf(I) == 1) // Of a `bool` in memory, which is 0 or 1.
      return make(I, Out.invert(Out.equal(numberOf(From), Out.integer(0))));
    return wrapped(I, numberOf(From), preferredSign(I, {}));
  case Instruction::ZExt:
  case Instruction::SExt:
    return make(I, view(From, Code == Instruction::SExt));
  case Instruction::UIToFP:
  case Instruction::SIToFP:
    return make(I, Out.toReal(view(From, Code == Instruction::SIToFP)));
  case Instruction::FPToUI:
  case Instruction::FPToSI: {
    IntRange Fits{widthOf(I), Code == Instruction::FPToSI};
    return make(I, Out.op(Op::Trunc, numberOf(From), Fits), Fits.IsSigned);
  }
  case Instruction::FPExt:
  case Instruction::FPTrunc:
    return make(I, numberOf(From));
  case Instruction::PtrToInt:
    if (all_of(I.users(), isPointerDifference))
      return indeterminate(I, Op::Unset);
    [[fallthrough]];
  case Instruction::IntToPtr:
    return refuse(I, "a cast between a pointer and an integer cannot be "
                     "modelled; use an index");
  default:
    if (From->getType()->isFloatingPointTy() && I.getType()->isIntegerTy() &&
        all_of(I.users(), isSignTest))
      return make(I, Out.select(Out.isNegative(numberOf(From)), Out.integer(-1),
                                Out.integer(0)));
    refusePunning();
    return indeterminate(I, Op::Unset);
  }
}

Value *Translator::compare(CmpInst::Predicate How, Value *A, Value *B) {
  if (ICmpInst::isEquality(How))
    return How == CmpInst::ICMP_EQ ? Out.equal(A, B)
                                   : Out.invert(Out.equal(A, B));
  if (ICmpInst::isGT(How) || ICmpInst::isGE(How))
    std::swap(A, B);
  return Out.op(CmpInst::isStrictPredicate(How) ? Op::Lt : Op::Le, {A, B});
}

Value *Translator::compareIntegers(const CmpInst &I) {
  const Value *A = I.getOperand(0), *B = I.getOperand(1);
  if (A->getType()->isPointerTy())
    return comparePointers(I);
  bool IsSigned = I.isSigned();
  if (I.isEquality())
    IsSigned = widthOf(*A) > 1 && datumOf(isa<Constant>(A) ? B : A).IsSigned;
  Value *Left = view(A, IsSigned);
  return compare(I.getPredicate(), Left, view(B, IsSigned));
}

Value *Translator::compareReals(const CmpInst &I) {
  Value *A = numberOf(I.getOperand(0)), *B = numberOf(I.getOperand(1));
  // An unordered test is the opposite of an ordered one.
  bool IsOpposite = I.getPredicate() >= CmpInst::FCMP_UNO;
  Value *Holds = Out.boolean(false);
  switch (IsOpposite ? I.getInversePredicate() : I.getPredicate()) {
  case CmpInst::FCMP_OEQ:
    Holds = A == B ? Out.invert(isNaN(Out, A)) : Out.equal(A, B);
    break;
  case CmpInst::FCMP_OGT:
    Holds = Out.less(B, A);
    break;
  case CmpInst::FCMP_OGE:
    Holds = Out.op(Op::Le, {B, A});
    break;
  case CmpInst::FCMP_OLT:
    Holds = Out.less(A, B);
    break;
  case CmpInst::FCMP_OLE:
    Holds = Out.op(Op::Le, {A, B});
    break;
  case CmpInst::FCMP_ONE:
    Holds = Out.op(Op::Or, {Out.less(A, B), Out.less(B, A)});
    break;
  case CmpInst::FCMP_ORD:
    Holds = Out.invert(Out.op(Op::Or, {isNaN(Out, A), isNaN(Out, B)}));
    break;
  default:
    break;
  }
  return IsOpposite ? Out.invert(Holds) : Holds;
}

} // namespace checkdp
