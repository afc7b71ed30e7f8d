// A library may compute much that its caller never looks at. A loop that is
// sure to end, has no effect and gives no value is no part of the mechanism.

#include "pass/ir/Folder.h"
#include "pass/normalize/Simplify.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp {
namespace {

/// `for (; i < limit; i += step)`, with a fixed limit and a positive step.
bool countsUp(const Loop &L) {
  auto *Exit = dyn_cast<BranchInst>(L.getHeader()->getTerminator());
  if (!Exit || !Exit->isConditional() || L.contains(Exit->getSuccessor(1)) ||
      !L.getLoopLatch())
    return false;
  Operation Test = decode(Exit->getCondition());
  if (Test.Code != Op::Lt && Test.Code != Op::Le)
    return false;
  auto *Index = dyn_cast<PHINode>(Test.left());
  if (!Index || Index->getParent() != L.getHeader() ||
      !L.isLoopInvariant(Test.right()))
    return false;
  std::optional<Operation> Step =
      match(Index->getIncomingValueForBlock(L.getLoopLatch()), Op::Add);
  return Step && Step->left() == Index && numberIn(Step->right()) > 0;
}

bool isIdle(const Loop &L) {
  return L.isInnermost() && L.getUniqueExitBlock() && countsUp(L) &&
         all_of(L.blocks(), [&](BasicBlock *B) {
           return all_of(drop_end(*B), [&](Instruction &I) {
             Op Code = decode(&I).Code;
             return (isPure(Code) || Code == Op::Phi || Code == Op::Unset ||
                     Code == Op::Opaque) &&
                    all_of(I.users(), [&](User *U) {
                      return L.contains(cast<Instruction>(U));
                    });
           });
         });
}

} // namespace

bool removeIdleLoops(Function &F) {
  LoopInfo Loops((DominatorTree(F)));
  bool Changed = false;
  for (Loop *L : Loops.getLoopsInPreorder()) {
    // With a phi after it, the way out may matter.
    if (!isIdle(*L) || !L->getUniqueExitBlock()->phis().empty())
      continue;
    cast<BranchInst>(L->getHeader()->getTerminator())
        ->setCondition(ConstantInt::getFalse(F.getContext()));
    Changed = true;
  }
  return Changed;
}

} // namespace checkdp
