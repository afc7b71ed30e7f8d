// SSA construction that remembers which values each variable held.

#ifndef CHECKDP_PASS_LOWER_INLINE_PROMOTION_H
#define CHECKDP_PASS_LOWER_INLINE_PROMOTION_H

#include "llvm/IR/Function.h"
#include "llvm/IR/ValueHandle.h"
#include <vector>

namespace checkdp {

struct Holding {
  llvm::WeakTrackingVH Held;
  const llvm::Value *Variable; ///< The alloca, which is gone: only a key.
};

/// Promotes allocas until none is left that can be. Each must be stored to
/// before it is read. The result has the new phis, and then the other values
/// in program order.
std::vector<Holding> promoteAllocas(llvm::Function &F);

} // namespace checkdp

#endif
