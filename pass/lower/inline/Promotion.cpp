#include "pass/lower/inline/Promotion.h"
#include "pass/lower/inline/InlinedFunction.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;

namespace checkdp {
namespace {

bool isPromotable(const AllocaInst &A) {
  return all_of(A.uses(), [&](const Use &U) {
    const auto *I = cast<Instruction>(U.getUser());
    const Value *Moved = isa<StoreInst>(I) ? I->getOperand(0) : I;
    return getLoadStorePointerOperand(I) == &A && Moved != &A &&
           Moved->getType() == A.getAllocatedType() && !I->isVolatile() &&
           !I->isAtomic();
  });
}

using Frontiers = DenseMap<BasicBlock *, SmallVector<BasicBlock *, 2>>;

Frontiers dominanceFrontiers(Function &F, const DominatorTree &Dominators) {
  Frontiers Result;
  for (BasicBlock &Join : F)
    for (BasicBlock *From : predecessors(&Join))
      for (const DomTreeNode *Node = Dominators[From];
           Node != Dominators[&Join]->getIDom(); Node = Node->getIDom()) {
        auto &Frontier = Result[Node->getBlock()];
        if (!Frontier.empty() && Frontier.back() == &Join)
          break;
        Frontier.push_back(&Join);
      }
  return Result;
}

/// Promotes one variable. PromoteMemToReg walks the dominator tree for each,
/// which takes quadratic time on a long function; this walks its live range.
class Promoter {
public:
  Promoter(AllocaInst &Variable, const DominatorTree &Dominators,
           std::vector<Holding> &Phis)
      : Variable(Variable), Dominators(Dominators), Phis(Phis) {}

  /// The accesses of one block are together and in order.
  void run(ArrayRef<Instruction *> Accesses, const Frontiers &Frontier) {
    for (Instruction *I : Accesses)
      if (isa<StoreInst>(I))
        LastStores[I->getParent()] = I;
    findJoins(Frontier);
    size_t Unfilled = Phis.size();
    Instruction *Store = nullptr;
    for (Instruction *I : Accesses)
      if (isa<StoreInst>(I))
        Store = I;
      else
        I->replaceAllUsesWith(Store && Store->getParent() == I->getParent()
                                  ? Store->getOperand(0)
                                  : onEntry(I->getParent()));
    for (; Unfilled < Phis.size(); ++Unfilled) {
      auto *Phi = cast<PHINode>(Phis[Unfilled].Held);
      for (BasicBlock *From : predecessors(Phi->getParent()))
        Phi->addIncoming(LastStores.contains(From)
                             ? LastStores[From]->getOperand(0)
                             : onEntry(From),
                         From);
    }
    for (Instruction *I : Accesses)
      I->eraseFromParent();
  }

private:
  void findJoins(const Frontiers &Frontier) {
    SmallVector<BasicBlock *> Work(make_first_range(LastStores));
    while (!Work.empty())
      for (BasicBlock *Join : Frontier.lookup(Work.pop_back_val()))
        if (Joins.insert(Join).second)
          Work.push_back(Join);
  }

  Value *onEntry(BasicBlock *B) {
    SmallVector<BasicBlock *> Passed;
    Value *Found = nullptr;
    while (!Found && !(Found = Entering.lookup(B))) {
      Passed.push_back(B);
      if (Joins.contains(B)) {
        Found = PHINode::Create(Variable.getAllocatedType(), 2, "", B->begin());
        Phis.push_back({Found, &Variable});
      } else if (const DomTreeNode *Above = Dominators[B]->getIDom()) {
        B = Above->getBlock();
        Found = LastStores.contains(B) ? LastStores[B]->getOperand(0) : nullptr;
      } else {
        Found = PoisonValue::get(Variable.getAllocatedType());
      }
    }
    for (BasicBlock *Below : Passed)
      Entering[Below] = Found;
    return Found;
  }

  AllocaInst &Variable;
  const DominatorTree &Dominators;
  std::vector<Holding> &Phis;
  SmallDenseMap<BasicBlock *, Instruction *> LastStores;
  SmallPtrSet<BasicBlock *, 8> Joins;
  /// A stored value may be a load that is yet to be replaced.
  SmallDenseMap<BasicBlock *, WeakTrackingVH> Entering;
};

} // namespace

std::vector<Holding> promoteAllocas(Function &F) {
  std::vector<Holding> Phis, Others;
  DominatorTree Dominators(F);
  Frontiers Frontier = dominanceFrontiers(F, Dominators);
  // Promoting a pointer can leave what it pointed to promotable.
  for (bool Changed = true; Changed;) {
    MapVector<AllocaInst *, SmallVector<Instruction *, 4>> Ready;
    for (Instruction &I : F.getEntryBlock())
      if (auto *A = dyn_cast<AllocaInst>(&I); A && isPromotable(*A))
        Ready[A];
    for (Instruction &I : instructions(F)) {
      auto *A = dyn_cast_or_null<AllocaInst>(getLoadStorePointerOperand(&I));
      if (A && Ready.contains(A)) {
        Ready[A].push_back(&I);
        Others.push_back({isa<LoadInst>(I) ? &I : I.getOperand(0), A});
      }
    }
    for (auto &[A, Accesses] : Ready) {
      Promoter(*A, Dominators, Phis).run(Accesses, Frontier);
      A->eraseFromParent();
    }
    Changed = !Ready.empty();
  }
  append_range(Phis, Others);
  return Phis;
}

void promoteVariables(InlinedFunction &Inlined) {
  EliminateUnreachableBlocks(*Inlined.Body);
  std::vector<Holding> Holdings = promoteAllocas(*Inlined.Body);
  decltype(Inlined.Variables) Declared;
  Declared.swap(Inlined.Variables);
  for (Instruction &I : instructions(*Inlined.Body))
    if (isa<AllocaInst>(I) && Declared.contains(&I))
      Inlined.Variables[&I] = Declared[&I];
  for (const Holding &H : Holdings) {
    if (!isa_and_nonnull<Instruction>(H.Held) || isa<AllocaInst>(H.Held) ||
        !Declared.contains(H.Variable))
      continue;
    SourceVariable &Known =
        Inlined.Variables.try_emplace(H.Held, Declared[H.Variable])
            .first->second;
    if (Known.Name.empty())
      Known.Name = Declared[H.Variable].Name;
  }
}

} // namespace checkdp
