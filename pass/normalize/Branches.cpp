// Tidies the control flow of a model.

#include "pass/ir/Folder.h"
#include "pass/normalize/Simplify.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/ValueHandle.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;

namespace checkdp {
namespace {

BranchInst *forkOf(BasicBlock &B) {
  auto *Branch = dyn_cast<BranchInst>(B.getTerminator());
  return Branch && Branch->isConditional() ? Branch : nullptr;
}

void replaceWithJump(BranchInst &Fork, BasicBlock *To) {
  BranchInst::Create(To, Fork.getIterator())->copyMetadata(Fork);
  Fork.eraseFromParent();
}

bool foldFork(BasicBlock &B) {
  BranchInst *Fork = forkOf(B);
  if (!Fork || (!isa<Constant>(Fork->getCondition()) &&
                Fork->getSuccessor(0) != Fork->getSuccessor(1)))
    return false;
  unsigned Taken = numberIn(Fork->getCondition()) == 0;
  Fork->getSuccessor(1 - Taken)->removePredecessor(&B,
                                                   /*KeepOneInputPHIs=*/true);
  replaceWithJump(*Fork, Fork->getSuccessor(Taken));
  return true;
}

/// Sends the edges that decide `a && b` straight to where they will go.
bool threadEdges(BasicBlock &B) {
  BranchInst *Fork = forkOf(B);
  auto *Phi = dyn_cast<PHINode>(&B.front());
  if (!Fork || !Phi || Fork->getCondition() != Phi || !Phi->hasOneUse() ||
      Phi->getNextNode() != Fork)
    return false;
  bool Changed = false;
  for (unsigned K = Phi->getNumIncomingValues(); K-- > 0;) {
    auto *Known = dyn_cast<ConstantInt>(Phi->getIncomingValue(K));
    if (!Known || Phi->getNumIncomingValues() == 1)
      continue;
    BasicBlock *From = Phi->getIncomingBlock(K);
    BasicBlock *To = Fork->getSuccessor(Known->isZero());
    if (is_contained(successors(From), To))
      continue;
    for (PHINode &Later : To->phis())
      Later.addIncoming(Later.getIncomingValueForBlock(&B), From);
    From->getTerminator()->replaceSuccessorWith(&B, To);
    Phi->removeIncomingValue(K);
    Changed = true;
  }
  return Changed;
}

/// Whether running it on more paths assumes and reads nothing more.
bool isHarmless(Instruction &I) {
  if (isa<BranchInst>(I))
    return true;
  return isa<CmpInst, BinaryOperator, SIToFPInst, SelectInst>(I) &&
         I.getOpcode() != Instruction::FDiv && !assumedRangeOf(&I).Bits;
}

/// Makes a branch that only computes truth values into those values.
bool flattenFork(BasicBlock &Head) {
  BranchInst *Fork = forkOf(Head);
  if (!Fork)
    return false;
  // For each side, its last block and where that leads.
  std::array<BasicBlock *, 2> Last, Next;
  for (unsigned Side = 0; Side < 2; ++Side) {
    BasicBlock *Arm = Fork->getSuccessor(Side);
    bool IsArm = Arm->getSinglePredecessor() && Arm->getSingleSuccessor() &&
                 all_of(*Arm, isHarmless);
    Last[Side] = IsArm ? Arm : &Head;
    Next[Side] = IsArm ? Arm->getSingleSuccessor() : Arm;
  }
  BasicBlock *Join = Next[0];
  if (Next[1] != Join || Last[0] == Last[1] ||
      any_of(Join->phis(), [&](PHINode &Phi) {
        return sortOf(&Phi) != Sort::Bool &&
               Phi.getIncomingValueForBlock(Last[0]) !=
                   Phi.getIncomingValueForBlock(Last[1]);
      }))
    return false;
  for (BasicBlock *Arm : Last)
    if (Arm != &Head)
      Head.splice(Fork->getIterator(), Arm, Arm->begin(),
                  Arm->getTerminator()->getIterator());
  for (PHINode &Phi : Join->phis()) {
    Value *Then = Phi.removeIncomingValue(Last[0], false);
    Value *Else = Phi.removeIncomingValue(Last[1], false);
    Phi.addIncoming(Folder(Fork).select(Fork->getCondition(), Then, Else),
                    &Head);
  }
  replaceWithJump(*Fork, Join);
  for (BasicBlock *Arm : Last)
    if (Arm != &Head)
      Arm->eraseFromParent();
  return true;
}

bool absorbSuccessor(BasicBlock &B) {
  BasicBlock *Next = B.getSingleSuccessor();
  if (!Next || Next == &B || !Next->getSinglePredecessor())
    return false;
  for (PHINode &Phi : make_early_inc_range(Next->phis()))
    replaceValue(Phi, Phi.getIncomingValue(0));
  Next->replaceSuccessorsPhiUsesWith(&B);
  B.getTerminator()->eraseFromParent();
  B.splice(B.end(), Next);
  Next->eraseFromParent();
  return true;
}

/// The blocks that a later block jumps back to.
SmallPtrSet<BasicBlock *, 8> loopHeaders(Function &F) {
  SmallPtrSet<BasicBlock *, 8> Seen, Headers;
  for (BasicBlock *B : ReversePostOrderTraversal(&F)) {
    Seen.insert(B);
    for (BasicBlock *Next : successors(B))
      if (Seen.contains(Next))
        Headers.insert(Next);
  }
  return Headers;
}

} // namespace

bool simplifyBranches(Function &F) {
  bool Changed = false;
  for (BasicBlock &B : F)
    Changed |= foldFork(B);
  EliminateUnreachableBlocks(F, nullptr, /*KeepOneInputPHIs=*/true);
  for (BasicBlock &B : F)
    while (absorbSuccessor(B))
      Changed = true;
  // Threading through a header could give its loop a second entry.
  SmallPtrSet<BasicBlock *, 8> Headers = loopHeaders(F);
  for (BasicBlock &B : F)
    Changed |= !Headers.contains(&B) && threadEdges(B);
  EliminateUnreachableBlocks(F, nullptr, /*KeepOneInputPHIs=*/true);
  SmallVector<WeakVH> InnerFirst(post_order(&F));
  for (const WeakVH &V : InnerFirst)
    while (V && (flattenFork(*cast<BasicBlock>(V)) ||
                 absorbSuccessor(*cast<BasicBlock>(V))))
      Changed = true;
  return Changed;
}

} // namespace checkdp
