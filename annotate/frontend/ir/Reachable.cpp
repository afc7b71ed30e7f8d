#include "annotate/frontend/ir/Reachable.h"
#include "pass/spec/Functions.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace checkdp {

DenseSet<const Constant *> reachableFrom(ArrayRef<Function *> Roots) {
  DenseSet<const Constant *> Seen(Roots.begin(), Roots.end());
  std::vector<const Constant *> Pending(Roots.begin(), Roots.end());
  auto AddOperands = [&](const User &U) {
    for (const Value *Operand : U.operand_values())
      if (const auto *C = dyn_cast_or_null<Constant>(Operand))
        if (Seen.insert(C).second)
          Pending.push_back(C);
  };
  while (!Pending.empty()) {
    const Constant *Next = Pending.back();
    Pending.pop_back();
    AddOperands(*Next);
    const auto *F = dyn_cast<Function>(Next);
    if (!F)
      continue;
    for (const Instruction &I : instructions(*F))
      AddOperands(I);
    if (const Function *Body = keptBodyOf(*F); Body && Seen.insert(Body).second)
      Pending.push_back(Body);
  }
  return Seen;
}

void keepReachable(Module &M, ArrayRef<Function *> Roots) {
  const DenseSet<const Constant *> Kept = reachableFrom(Roots);
  std::vector<GlobalValue *> Dropped;
  for (GlobalValue &Global : M.global_values())
    if (!Kept.contains(&Global))
      Dropped.push_back(&Global);
  for (GlobalValue *Global : Dropped)
    if (auto *F = dyn_cast<Function>(Global))
      F->dropAllReferences();
  for (GlobalValue *Global : Dropped) {
    Global->replaceAllUsesWith(PoisonValue::get(Global->getType()));
    Global->eraseFromParent();
  }
  M.setModuleInlineAsm("");
  // A static that is declared but has no known definition is not valid IR.
  for (GlobalObject &Global : M.global_objects())
    if (Global.isDeclaration() && !Global.hasExternalWeakLinkage())
      Global.setLinkage(GlobalValue::ExternalLinkage);
}

} // namespace checkdp
