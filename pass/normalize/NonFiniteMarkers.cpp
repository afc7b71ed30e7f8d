#include "pass/normalize/NonFiniteMarkers.h"
#include "llvm/IR/Metadata.h"

using namespace llvm;

namespace checkdp {

using namespace marker;

Value *isNaN(Folder &Out, Value *X) { return Out.pure(NaNTest, Sort::Bool, X); }

Value *comesFromNaN(Folder &Out, Value *X) {
  return Out.pure(ConstantNaNTest, Sort::Bool, X);
}

Value *isInfinite(Folder &Out, Value *X, bool IsNegative) {
  return Out.pure(IsNegative ? BelowTest : AboveTest, Sort::Bool, X);
}

Value *roundedAs(Folder &Out, Value *Whole, Value *X) {
  Value *Real = Out.toReal(Whole);
  return numberIn(X) ? Real : Out.pure(Rounded, Sort::Real, {X, Real});
}

Value *divideByNonZero(Folder &Out, Value *A, Value *B) {
  Value *Quotient = Out.div(A, B);
  if (auto *I = dyn_cast<Instruction>(Quotient);
      I && I->getOpcode() == Instruction::FDiv && I->getOperand(1) == B &&
      I->use_empty() && I != A)
    I->setMetadata(NonZeroDivisor, MDNode::get(I->getContext(), {}));
  return Quotient;
}

Value *finiteFor(Folder &Out, StringRef Function, Value *X) {
  return numberIn(X) ? X
                     : Out.pure((FiniteFor + Function).str(), Sort::Real, X);
}

} // namespace checkdp
