// The private module is generated with constrained floating point, because
// that stops Clang from folding constants. This file makes it ordinary again.

#include "annotate/frontend/ir/Arithmetic.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/NoFolder.h"

using namespace llvm;

namespace checkdp {
namespace {

using Builder = IRBuilder<NoFolder>;

Value *unfuse(Builder &B, const CallInst &Call) {
  return B.CreateFAdd(B.CreateFMul(Call.getOperand(0), Call.getOperand(1)),
                      Call.getOperand(2));
}

/// Small whole numbers are exact in every floating-point type.
Value *convert(Builder &B, Instruction::CastOps Opcode, Value *From, Type *To) {
  const auto *Whole = dyn_cast<ConstantInt>(From);
  if (Whole && Opcode == Instruction::SIToFP &&
      Whole->getValue().isSignedIntN(To->getFPMantissaWidth()))
    return ConstantFoldCastInstruction(Opcode, cast<Constant>(From), To);
  return B.CreateCast(Opcode, From, To);
}

Value *unconstrain(Builder &B, ConstrainedFPIntrinsic &Call) {
  const SmallVector<Value *, 3> Operands(
      Call.arg_begin(), Call.arg_begin() + Call.getNonMetadataArgCount());
  if (const auto *Compare = dyn_cast<ConstrainedFPCmpIntrinsic>(&Call))
    return B.CreateFCmp(Compare->getPredicate(), Operands[0], Operands[1]);
  if (Call.getIntrinsicID() == Intrinsic::experimental_constrained_fmuladd)
    return unfuse(B, Call);

  unsigned Opcode = 0;
  Intrinsic::ID Plain = Intrinsic::not_intrinsic;
  switch (Call.getIntrinsicID()) {
#define INSTRUCTION(Name, Arity, Rounds, Constrained)                          \
  case Intrinsic::Constrained:                                                 \
    Opcode = Instruction::Name;                                                \
    break;
#define FUNCTION(Name, Arity, Rounds, Constrained)                             \
  case Intrinsic::Constrained:                                                 \
    Plain = Intrinsic::Name;                                                   \
    break;
#define CMP_INSTRUCTION(Name, Arity, Rounds, Constrained, Node)
#include "llvm/IR/ConstrainedOps.def"
  default:
    return nullptr;
  }
  if (Instruction::isCast(Opcode))
    return convert(B, Instruction::CastOps(Opcode), Operands[0],
                   Call.getType());
  if (Opcode != 0)
    return B.CreateNAryOp(Opcode, Operands);
  return B.CreateIntrinsic(Call.getType(), Plain, Operands);
}

/// An ordinary value to take the place of `I`; null if it needs none.
Value *plainValue(Instruction &I) {
  auto *Call = dyn_cast<IntrinsicInst>(&I);
  if (!Call)
    return nullptr;
  Builder B(Call);
  if (auto *Constrained = dyn_cast<ConstrainedFPIntrinsic>(Call))
    return unconstrain(B, *Constrained);
  if (Call->getIntrinsicID() == Intrinsic::fmuladd)
    return unfuse(B, *Call);
  if (Call->getIntrinsicID() == Intrinsic::arithmetic_fence)
    return Call->getOperand(0);
  return nullptr;
}

void makePlain(Instruction &I) {
  if (Value *Replacement = plainValue(I)) {
    if (isa<Instruction>(Replacement) && !Replacement->hasName())
      Replacement->takeName(&I);
    I.replaceAllUsesWith(Replacement);
    I.eraseFromParent();
    return;
  }
  if (isa<FPMathOperator>(I))
    I.copyFastMathFlags(FastMathFlags());
  if (auto *Call = dyn_cast<CallBase>(&I))
    Call->removeFnAttr(Attribute::StrictFP);
}

} // namespace

void plainArithmetic(Module &M) {
  for (Function &F : M) {
    F.removeFnAttr(Attribute::StrictFP);
    for (Instruction &I : make_early_inc_range(instructions(F)))
      makePlain(I);
  }
  for (Function &F : make_early_inc_range(M))
    if (F.isIntrinsic() && F.use_empty())
      F.eraseFromParent();
}

} // namespace checkdp
