#include "pass/lower/evaluate/CallGraph.h"
#include "pass/spec/Functions.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/InstIterator.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

bool namesStop(Machine &M, const Function &Callee) {
  return any_of(namedBy(M, Callee), [](const GlobalValue *Named) {
    const auto *F = dyn_cast<Function>(Named);
    // These are the standard library's ways to check a value.
    if (std::string Name = F && isSystemFunction(*F) ? sourceName(*F) : "";
        Name.ends_with("::at") || Name.ends_with("::substr") ||
        Name.starts_with("std::sto") ||
        Name.starts_with("std::__throw_bad_optional") ||
        Name.starts_with("std::__throw_bad_variant"))
      return true;
    return F && !isSystemFunction(*F) &&
           any_of(instructions(*F), [](const Instruction &I) {
             const auto *Site = dyn_cast<CallBase>(&I);
             return Site && Site->doesNotReturn() &&
                    Site->getCalledOperand()->getName() !=
                        "__clang_call_terminate";
           });
  });
}

} // namespace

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

bool remembered(Machine &M, FunctionTest Test, const Function &F) {
  auto [Known, IsNew] = M.Functions.Answers[Test].try_emplace(&F);
  if (IsNew)
    Known->second = Test(M, F);
  return Known->second;
}

bool mayNotReturn(Machine &M, const Function &Callee) {
  return remembered(M, namesStop, Callee);
}

} // namespace checkdp::lower
