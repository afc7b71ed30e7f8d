#include "loop/driver/ClaimArithmetic.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace checkdp {
namespace {

const Value *findLevel(const Function &Entry) {
  for (const Instruction &I : instructions(Entry))
    if (const auto *Call = dyn_cast<CallBase>(&I);
        Call && Call->arg_size() == 1 &&
        Call->getCalledOperand()->getName() == ClaimMarker)
      return Call->getArgOperand(0);
  return nullptr;
}

const Value *withoutResizing(const Value *V) {
  while (isa<FPExtInst, FPTruncInst>(V))
    V = cast<CastInst>(V)->getOperand(0);
  return V;
}

/// A real variable, or a constant times one.
bool isScaledVariable(const Value *V) {
  if (const auto *Product = dyn_cast<BinaryOperator>(V);
      Product && Product->getOpcode() == Instruction::FMul &&
      isa<Constant>(Product->getOperand(0)))
    V = withoutResizing(Product->getOperand(1));
  return isa<LoadInst>(V);
}

} // namespace

ClaimArithmetic arithmeticOf(const Module &Annotated, const ClaimSpec &Claim) {
  const Function *Entry = Annotated.getFunction(Claim.Entry);
  const Value *Level = Entry ? findLevel(*Entry) : nullptr;
  if (!Level)
    return {.IsInteger = true, .IsSimple = false};
  Level = withoutResizing(Level);
  if (isa<SIToFPInst, UIToFPInst>(Level))
    return {.IsInteger = true,
            .IsSimple = isa<LoadInst>(cast<CastInst>(Level)->getOperand(0))};
  if (const auto *Number = dyn_cast<ConstantFP>(Level);
      Number && Number->getType()->isDoubleTy())
    return {.IsSimple = false,
            .Constant = Number->getValue().convertToDouble()};
  return {.IsSimple = isScaledVariable(Level)};
}

} // namespace checkdp
