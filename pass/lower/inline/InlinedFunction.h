// A claim's entry function with every call inlined and every plain local
// variable in SSA form. It is still C: it has memory and machine integers.

#ifndef CHECKDP_PASS_LOWER_INLINE_INLINEDFUNCTION_H
#define CHECKDP_PASS_LOWER_INLINE_INLINEDFUNCTION_H

#include "pass/lower/Refusal.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

namespace checkdp {

struct SourceVariable {
  llvm::StringRef Name; ///< Empty in code that the user did not write.
  const llvm::DIType *Type = nullptr;
};

struct InlinedFunction {
  /// Holds the body, which refers to the annotated module's globals.
  std::unique_ptr<llvm::Module> Scratch;
  /// Has no `invoke`. Each local variable is given `freeze poison` when its
  /// life begins.
  llvm::Function *Body = nullptr;
  /// The variable that an alloca is, or the first that holds a value.
  llvm::DenseMap<const llvm::Value *, SourceVariable> Variables;
};

/// Copies `Entry` and what it calls, and folds nothing on the way.
InlinedFunction inlineCalls(const llvm::Function &Entry, Refusal &Faults);

/// Promotes the variables whose address is not needed.
void promoteVariables(InlinedFunction &Inlined);

/// The innermost line of the user's own code.
Location sourceLocation(const llvm::Instruction &I);

/// A function's name as the source writes it.
std::string sourceName(const llvm::Function &F);

inline bool isIndeterminate(const llvm::Value *V) {
  return llvm::isa<llvm::FreezeInst, llvm::UndefValue>(V);
}

} // namespace checkdp

#endif
