#include "pass/lower/evaluate/FunctionInfo.h"
#include "pass/spec/Functions.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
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

ArrayRef<const GlobalVariable *> escapedGlobals(Machine &M) {
  if (M.Functions.Escaped)
    return *M.Functions.Escaped;
  // To call it again would be another use of the data, which has its own cost.
  const Function *Claimed =
      claimedBy(*M.Annotated.getFunction(M.Result.Spec.Entry));
  SetVector<const GlobalVariable *> Found;
  auto Add = [&](ArrayRef<const GlobalValue *> All) {
    for (const GlobalValue *Named : All)
      if (const auto *G = dyn_cast<GlobalVariable>(Named);
          G && !(G->isConstant() && G->hasDefinitiveInitializer()))
        Found.insert(G);
  };
  for (const GlobalValue &Root : M.Annotated.global_values()) {
    const auto *F = dyn_cast<Function>(&Root);
    const auto *G = dyn_cast<GlobalVariable>(&Root);
    bool IsNamed = Root.hasLocalLinkage()
                       ? (F && F->hasFnAttribute(EscapesAttribute)) ||
                             (G && G->hasAttribute(EscapesAttribute))
                       : !Root.getName().starts_with("checkdp.") &&
                             !(F && F->isDiscardableIfUnused());
    if (IsNamed && &Root != Claimed)
      Add(namedBy(M, Root));
    // A pointer that is read from a variable may be foreign, and still lead to
    // what the variable started with. That list begins with the variable.
    else if (G && !G->isConstant())
      Add(namedBy(M, Root).drop_front());
  }
  return M.Functions.Escaped.emplace(Found.begin(), Found.end());
}

ArrayRef<const GlobalValue *> namedBy(Machine &M, const GlobalValue &Root) {
  auto [Known, IsNew] = M.Functions.Named.try_emplace(&Root);
  if (!IsNew)
    return Known->second;
  SetVector<const Constant *> Seen;
  auto AddOperands = [&](const User &U) {
    for (const Value *Operand : U.operand_values())
      if (isa_and_nonnull<Constant>(Operand) && !isa<ConstantData>(Operand))
        Seen.insert(cast<Constant>(Operand));
  };
  Seen.insert(&Root);
  for (size_t K = 0; K < Seen.size(); ++K) {
    const Constant *Next = Seen[K];
    AddOperands(*Next);
    if (const auto *F = dyn_cast<Function>(Next)) {
      for_each(instructions(*F), AddOperands);
      // A DP_RELEASE function keeps its body, or what that names, aside.
      if (const Function *Body = keptBodyOf(*F))
        Seen.insert(Body);
      for (StringRef Name :
           split(F->getFnAttribute(UsesAttribute).getValueAsString(), '\n'))
        for (const GlobalSpec &Each :
             Name.empty() ? ArrayRef<GlobalSpec>() : ArrayRef(M.Spec.Globals))
          if (const GlobalValue *G = M.Annotated.getNamedGlobal(Each.Symbol);
              G && Each.Name == Name)
            Seen.insert(G);
    }
    if (const auto *Global = dyn_cast<GlobalValue>(Next))
      Known->second.push_back(Global);
  }
  return Known->second;
}

} // namespace checkdp::lower
