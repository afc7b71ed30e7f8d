#include "pass/lower/flatten/Promotion.h"
#include "pass/lower/flatten/FlatFunction.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/PromoteMemToReg.h"

using namespace llvm;

namespace checkdp {
namespace {

/// A phi that feeds only other phis is never loaded, so it is found from them.
void addMergedPhis(std::vector<Holding> &Holdings) {
  SmallPtrSet<const Value *, 32> Seen;
  for (const Holding &H : Holdings)
    Seen.insert(H.Held);
  for (size_t I = 0; I < Holdings.size(); ++I)
    if (auto *Phi = dyn_cast_or_null<PHINode>(Holdings[I].Held))
      for (Value *In : Phi->incoming_values())
        if (isa<PHINode>(In) && Seen.insert(In).second)
          Holdings.push_back({In, Holdings[I].Variable});
}

} // namespace

std::vector<Holding> promoteAllocas(Function &F) {
  std::vector<Holding> Holdings;
  DominatorTree Dominators(F);
  while (true) {
    SetVector<AllocaInst *> Ready;
    for (Instruction &I : F.getEntryBlock())
      if (auto *A = dyn_cast<AllocaInst>(&I); A && isAllocaPromotable(A))
        Ready.insert(A);
    if (Ready.empty())
      break;
    for (Instruction &I : instructions(F)) {
      auto *A = dyn_cast_or_null<AllocaInst>(getLoadStorePointerOperand(&I));
      if (A && Ready.contains(A))
        Holdings.push_back({isa<LoadInst>(I) ? &I : I.getOperand(0), A});
    }
    PromoteMemToReg(Ready.getArrayRef(), Dominators);
  }
  addMergedPhis(Holdings);
  return Holdings;
}

void promoteVariables(FlatFunction &Flat) {
  EliminateUnreachableBlocks(*Flat.Body);
  std::vector<Holding> Holdings = promoteAllocas(*Flat.Body);
  decltype(Flat.Variables) Declared;
  Declared.swap(Flat.Variables);
  for (Instruction &I : instructions(*Flat.Body))
    if (isa<AllocaInst>(I) && Declared.contains(&I))
      Flat.Variables[&I] = Declared[&I];
  for (const Holding &H : Holdings) {
    if (!isa_and_nonnull<Instruction>(H.Held) || isa<AllocaInst>(H.Held) ||
        !Declared.contains(H.Variable))
      continue;
    SourceVariable &Known =
        Flat.Variables.try_emplace(H.Held, Declared[H.Variable]).first->second;
    if (Known.Name.empty())
      Known.Name = Declared[H.Variable].Name;
  }
}

} // namespace checkdp
