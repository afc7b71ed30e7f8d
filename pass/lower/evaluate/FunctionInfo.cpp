#include "pass/lower/evaluate/FunctionInfo.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace checkdp::lower {

const FunctionInfo &FunctionInfo::of(Machine &M, const Function &F) {
  std::shared_ptr<FunctionInfo> &Known = M.Functions.Bodies[&F];
  if (!Known)
    Known = std::make_shared<FunctionInfo>(F);
  return *Known;
}

FunctionInfo::FunctionInfo(const Function &F) {
  if (F.size() > 1)
    Loops.analyze(DominatorTree(const_cast<Function &>(F)));
  for (const BasicBlock *B : ReversePostOrderTraversal(&F)) {
    const Loop *Own = Loops.getLoopFor(B);
    Order[Own].push_back(B);
    if (Own && Own->getHeader() == B)
      Order[Own->getParentLoop()].push_back(B);
  }
  for (const Instruction &I : instructions(F)) {
    for (const DbgVariableRecord &R : filterDbgVars(I.getDbgRecordRange()))
      if (R.getType() == DbgVariableRecord::LocationType::Declare)
        declare(R.getAddress(), *R.getVariable(), I);
    if (const auto *Record = dyn_cast<DbgDeclareInst>(&I))
      declare(Record->getAddress(), *Record->getVariable(), I);
    if (I.getType()->isVoidTy())
      continue;
    Registers[&I] = IsShared.size();
    IsShared.push_back(I.isUsedOutsideOfBlock(I.getParent()));
  }
}

void FunctionInfo::declare(const Value *Address, const DILocalVariable &Info,
                           const Instruction &Before) {
  // A variable that shares the memory of another is declared after it is set.
  const auto *Memory = dyn_cast_or_null<AllocaInst>(Address);
  if (Memory && Variables.try_emplace(Memory, &Info).second &&
      !Info.isParameter() && !Info.isArtificial() && !Info.getName().empty())
    Declared[&Before].push_back(Memory);
}

} // namespace checkdp::lower
