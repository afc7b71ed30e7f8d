#include "pass/lower/evaluate/Arithmetic.h"
#include "pass/lower/evaluate/BitFields.h"
#include "pass/lower/evaluate/Pointers.h"
#include "pass/lower/memory/Address.h"
#include "pass/lower/models/MathLibrary.h"
#include "pass/normalize/NonFiniteMarkers.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Operator.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// How `signbit` and `isinf` look at a number's bits.
bool isSignTest(const User *U) {
  const auto *Test = dyn_cast<ICmpInst>(U);
  const auto *Limit = Test ? dyn_cast<Constant>(Test->getOperand(1)) : nullptr;
  return Limit && Limit->isNullValue() &&
         Test->getPredicate() == CmpInst::ICMP_SLT;
}

/// Clang narrows a `bool` in memory, which is 0 or 1, under these names.
bool loadsTruth(const Instruction &I) {
  return isa<LoadInst>(I.getOperand(0)) &&
         (I.getName().starts_with("loadedv") ||
          I.getName().starts_with("tobool"));
}

int64_t offsetOfPart(const Machine &M, Type *Whole,
                     ArrayRef<unsigned> Indices) {
  Type *Index = Type::getInt32Ty(Whole->getContext());
  SmallVector<Value *> Path{ConstantInt::get(Index, 0)};
  for (unsigned I : Indices)
    Path.push_back(ConstantInt::get(Index, I));
  return M.Sizes.getIndexedOffsetInType(Whole, Path) * ByteBits;
}

class Computation {
public:
  Computation(Machine &M, const Instruction &I, OperandReader ValueOf)
      : M(M), Out(M.Out), I(I), ValueOf(ValueOf),
        Size(widthOf(M, I.getType())) {}

  Bits run() {
    if (const auto *Part = dyn_cast<ExtractValueInst>(&I))
      return operand(0).slice(
          offsetOfPart(M, I.getOperand(0)->getType(), Part->getIndices()),
          Size);
    if (const auto *Part = dyn_cast<InsertValueInst>(&I))
      return operand(0).replaced(
          offsetOfPart(M, I.getType(), Part->getIndices()), operand(1));
    if (isa<BitCastInst>(I))
      return reinterpret();
    if (I.getType()->isVectorTy() ||
        (I.getNumOperands() && I.getOperand(0)->getType()->isVectorTy()))
      refuse("arithmetic on vectors cannot be modelled; use ordinary numbers");
    if (const auto *Step = dyn_cast<GEPOperator>(&I))
      return offsetBy(M, *Step, ValueOf);
    if (isa<SelectInst>(I))
      return choose(M, asTruth(M, operand(0)), operand(1), operand(2));
    if (isa<FreezeInst>(I))
      return operand(0);
    if (isa<CastInst>(I))
      return convert();
    if (const auto *Test = dyn_cast<CmpInst>(&I))
      return Datum::truth(isa<FCmpInst>(I) ? compareReals(*Test)
                                           : compareIntegers(*Test));
    if (I.getType()->isFloatingPointTy() && (I.isBinaryOp() || I.isUnaryOp()))
      return Datum::real(onReals(), Size);
    if (I.isBinaryOp())
      return onIntegers();
    refuse(Twine("the operation '") + I.getOpcodeName() +
           "' cannot be modelled; use ordinary numbers");
  }

private:
  Bits operand(unsigned K) { return ValueOf(I.getOperand(K)); }

  /// An `i1` that is read as signed is 0 or -1.
  Value *integerOperand(unsigned K, bool IsSigned) {
    if (!I.getOperand(K)->getType()->isIntegerTy(1))
      return asInteger(M, operand(K), IsSigned);
    return Out.select(asTruth(M, operand(K)), Out.integer(IsSigned ? -1 : 1),
                      Out.integer(0));
  }

  Bits reinterpret() {
    Bits Same = operand(0);
    if (I.getOperand(0)->getType()->isFloatingPointTy() &&
        I.getType()->isIntegerTy() && all_of(I.users(), isSignTest))
      return Datum::integer(Out.select(hasSignBit(Out, asReal(M, Same)),
                                       Out.integer(-1), Out.integer(0)),
                            Size, true);
    return Same;
  }

  Bits resize() {
    Bits From = operand(0);
    if (I.getType()->isIntegerTy(1))
      return Datum::truth(
          loadsTruth(I)
              ? Out.invert(Out.equal(asInteger(M, From).Number, Out.integer(0)))
              : asTruth(M, From));
    if (From.size() == Size && !I.getOperand(0)->getType()->isIntegerTy(1))
      return From;
    // A struct changes width on its way into a register.
    bool IsNumber = From.whole() && From.whole()->Kind != Datum::Real;
    if (Size < From.size())
      return IsNumber && From.whole()->Kind == Datum::Integer
                 ? wrapped(M, From.whole()->Number, Size, true)
                 : From.slice(0, Size);
    if (isa<SExtInst>(I) || IsNumber || gather(M, From).Kind != Datum::Lost)
      return Datum::integer(integerOperand(0, isa<SExtInst>(I)), Size, true);
    From.append(Bits(repeated(Out.integer(0), Size - From.size())));
    return From;
  }

  Bits convert() {
    switch (I.getOpcode()) {
    case Instruction::UIToFP:
    case Instruction::SIToFP:
      return Datum::real(Out.toReal(integerOperand(0, isa<SIToFPInst>(I))),
                         Size);
    case Instruction::FPToUI:
    case Instruction::FPToSI: {
      IntRange Fits{I.getType()->getIntegerBitWidth(), isa<FPToSIInst>(I)};
      return Datum::integer(Out.op(Op::Trunc, asReal(M, operand(0)), Fits),
                            Size, Fits.IsSigned);
    }
    case Instruction::FPExt:
    case Instruction::FPTrunc:
      return Datum::real(asReal(M, operand(0)), Size);
    default:
      return resize();
    }
  }

  Value *onReals() {
    Value *A = asReal(M, operand(0));
    if (auto *Fixed = dyn_cast<ConstantFP>(A); I.isUnaryOp())
      return Fixed && !numberIn(A)
                 ? Out.real(-Fixed->getValueAPF().convertToDouble())
                 : Out.negate(A);
    Value *B = asReal(M, operand(1));
    switch (I.getOpcode()) {
    case Instruction::FAdd:
      return Out.add(A, B);
    case Instruction::FSub:
      return Out.sub(A, B);
    case Instruction::FMul:
      return Out.mul(A, B);
    case Instruction::FDiv:
      return M.Logic.decide(M.Now.Known, {Fact::Equal, B, Out.real(0)}) == false
                 ? divideByNonZero(Out, A, B)
                 : Out.div(A, B);
    default:
      return expandMath(Out, "fmod", {A, B});
    }
  }

  Bits onIntegers() {
    Bits A = operand(0), B = operand(1);
    if (I.getType()->isIntegerTy(1))
      return Datum::truth(onTruths(asTruth(M, A), asTruth(M, B)));
    auto OnNumbers = [&](const Bits &X, const Bits &Y) -> Bits {
      return onNumbers(X, Y);
    };
    bool IsDifference = I.getOpcode() == Instruction::Sub &&
                        all_of(I.operands(), IsaPred<PtrToIntOperator>);
    if (IsDifference)
      return computeOnAddress(M, I.getOpcode(), asPointer(M, A),
                              asPointer(M, B), OnNumbers);
    if (holdsAddress(A) || holdsAddress(B))
      return computeOnAddress(M, I.getOpcode(), A, B, OnNumbers);
    if (std::optional<Bits> Moved = moveBitFields(M, I, A, B))
      return *Moved;
    return onNumbers(A, B);
  }

  Value *onTruths(Value *A, Value *B) {
    if (!I.isBitwiseLogicOp())
      refuse("arithmetic on an integer of one bit cannot be modelled; use a "
             "standard width");
    if (I.getOpcode() == Instruction::Xor)
      return Out.invert(Out.equal(A, B));
    return Out.op(I.getOpcode() == Instruction::And ? Op::And : Op::Or, {A, B});
  }

  Datum onNumbers(const Bits &Left, const Bits &Right) {
    Datum A = asInteger(M, Left), B = asInteger(M, Right);
    switch (I.getOpcode()) {
    case Instruction::Add:
      return inRing(Op::Add, A, B);
    case Instruction::Sub:
      return inRing(Op::Sub, A, B);
    case Instruction::Mul:
      return inRing(Op::Mul, A, B);
    case Instruction::SDiv:
    case Instruction::UDiv:
      return divide(Op::Quot, A, B, I.getOpcode() == Instruction::SDiv);
    case Instruction::SRem:
    case Instruction::URem:
      return divide(Op::Rem, A, B, I.getOpcode() == Instruction::SRem);
    case Instruction::Shl:
    case Instruction::LShr:
    case Instruction::AShr:
      return shift(A, B.Number);
    default:
      assert(I.isBitwiseLogicOp());
      Math Kind = I.getOpcode() == Instruction::And  ? Math::BitAnd
                  : I.getOpcode() == Instruction::Or ? Math::BitOr
                                                     : Math::BitXor;
      // Two numbers of one reading combine into a third of that reading.
      bool IsSigned = isa<Constant>(A.Number) ? B.IsSigned : A.IsSigned;
      return Datum::integer(Out.call(Kind, {asInteger(M, A, IsSigned),
                                            asInteger(M, B, IsSigned)}),
                            Size, IsSigned);
    }
  }

  Datum inRing(Op Code, const Datum &A, const Datum &B) {
    // Either reading of the operands gives the same bits.
    if (!I.hasNoSignedWrap() && !I.hasNoUnsignedWrap())
      return wrapped(M, Out.op(Code, {A.Number, B.Number}), Size, false);
    bool IsSigned = I.hasNoSignedWrap();
    Value *Exact =
        Out.op(Code, {asInteger(M, A, IsSigned), asInteger(M, B, IsSigned)},
               {unsigned(Size), IsSigned});
    return Datum::integer(Exact, Size, IsSigned);
  }

  Datum divide(Op Code, const Datum &A, const Datum &B, bool IsSigned) {
    Value *Dividend = asInteger(M, A, IsSigned);
    Value *Divisor = asInteger(M, B, IsSigned);
    M.leaveIf(Out.equal(Divisor, Out.integer(0)), [&] { M.stop(Op::Trap); });
    return Datum::integer(Out.op(Code, {Dividend, Divisor}), Size, IsSigned);
  }

  Datum shift(const Datum &A, Value *Amount) {
    Value *Factor = Out.call(Math::PowerOfTwo, Amount);
    std::optional<Rational> Places = numberIn(Amount);
    if (!Places || *Places < 0 || *Places >= Size)
      M.assume("no shift is by a negative amount, or by the width of its type "
               "or more");
    if (I.getOpcode() == Instruction::Shl)
      return wrapped(M, Out.mul(A.Number, Factor), Size, A.IsSigned);
    bool IsSigned = I.getOpcode() == Instruction::AShr;
    Value *Number = asInteger(M, A, IsSigned);
    if (IsSigned) // Rounds down, where a quotient rounds towards zero.
      Number =
          Out.select(Out.isNegative(Number),
                     Out.sub(Number, Out.sub(Factor, Out.integer(1))), Number);
    return Datum::integer(Out.op(Op::Quot, {Number, Factor}), Size, IsSigned);
  }

  Value *compareIntegers(const CmpInst &Test) {
    Bits A = operand(0), B = operand(1);
    CmpInst::Predicate How = Test.getPredicate();
    if (I.getOperand(0)->getType()->isPointerTy() || holdsAddress(A) ||
        holdsAddress(B)) {
      Datum First = asPointer(M, A);
      return comparePointers(M, How, First, asPointer(M, B));
    }
    // The model has one zero, and no other real number has bits that are zero.
    if (const Datum *Real = A.whole(); Real && Real->Kind == Datum::Real &&
                                       Test.isEquality() &&
                                       isZero(gather(M, B)))
      return compareNumbers(Out, How, Real->Number, Out.real(0));
    if (I.getOperand(0)->getType()->isIntegerTy(1)) {
      Value *First = integerOperand(0, Test.isSigned());
      return compareNumbers(Out, How, First,
                            integerOperand(1, Test.isSigned()));
    }
    Datum X = asInteger(M, A), Y = asInteger(M, B);
    bool IsSigned = Test.isEquality()
                        ? (isa<Constant>(X.Number) ? Y : X).IsSigned
                        : Test.isSigned();
    Value *Left = asInteger(M, X, IsSigned), *Right = asInteger(M, Y, IsSigned);
    if (ICmpInst::isGT(How) || ICmpInst::isGE(How)) {
      std::swap(Left, Right);
      How = CmpInst::getSwappedPredicate(How);
    }
    // Nothing lies beyond the ends of a type.
    IntRange Type{unsigned(X.Size), IsSigned};
    bool IsStrict = CmpInst::isStrictPredicate(How);
    if (!Test.isEquality() &&
        (numberIn(IsStrict ? Left : Right) == Rational(Type.max()) ||
         numberIn(IsStrict ? Right : Left) == Rational(Type.min())))
      return Out.boolean(!IsStrict);
    return compareNumbers(Out, How, Left, Right);
  }

  Value *compareReals(const CmpInst &Test) {
    Value *A = asReal(M, operand(0)), *B = asReal(M, operand(1));
    // An unordered test is the opposite of an ordered one.
    bool IsOpposite = Test.getPredicate() >= CmpInst::FCMP_UNO;
    Value *Holds = Out.boolean(false);
    switch (IsOpposite ? Test.getInversePredicate() : Test.getPredicate()) {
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

  Machine &M;
  Folder &Out;
  const Instruction &I;
  OperandReader ValueOf;
  int64_t Size;
};

} // namespace

Bits compute(Machine &M, const Instruction &I, OperandReader ValueOf) {
  if (!I.getType()->isSized())
    refuse(Twine("the operation '") + I.getOpcodeName() +
           "' cannot be modelled");
  return Computation(M, I, ValueOf).run();
}

Datum wrapped(Machine &M, Value *Exact, int64_t Size, bool IsSigned) {
  return Datum::integer(M.Out.wrap(Exact, {unsigned(Size), IsSigned}), Size,
                        IsSigned);
}

} // namespace checkdp::lower
