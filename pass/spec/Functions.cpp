#include "pass/spec/Functions.h"
#include "pass/spec/Spec.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace checkdp {

Function *keptBodyOf(const Function &Release) {
  const Attribute Name = Release.getFnAttribute(BodyAttribute);
  return Name.isValid()
             ? Release.getParent()->getFunction(Name.getValueAsString())
             : nullptr;
}

const Function *claimedBy(const Function &Entry) {
  const CallBase *Last = nullptr;
  for (const Instruction &I : instructions(Entry))
    if (const auto *Site = dyn_cast<CallBase>(&I);
        Site && !isa<IntrinsicInst>(Site) &&
        !Site->getCalledOperand()->getName().starts_with("checkdp."))
      Last = Site;
  return Last ? dyn_cast<Function>(Last->getCalledOperand()) : nullptr;
}

} // namespace checkdp
