// Finds what some functions lead to, and drops the rest of the module.

#ifndef CHECKDP_ANNOTATE_FRONTEND_IR_REACHABLE_H
#define CHECKDP_ANNOTATE_FRONTEND_IR_REACHABLE_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseSet.h"

namespace llvm {
class Constant;
class Function;
class Module;
} // namespace llvm

namespace checkdp {

/// A DP_RELEASE function leads to its kept body.
llvm::DenseSet<const llvm::Constant *>
reachableFrom(llvm::ArrayRef<llvm::Function *> Roots);

void keepReachable(llvm::Module &M, llvm::ArrayRef<llvm::Function *> Roots);

} // namespace checkdp

#endif
