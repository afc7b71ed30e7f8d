// Finds the functions that annotated IR refers to.

#ifndef CHECKDP_PASS_SPEC_FUNCTIONS_H
#define CHECKDP_PASS_SPEC_FUNCTIONS_H

namespace llvm {
class Function;
} // namespace llvm

namespace checkdp {

/// The function that holds a DP_RELEASE function's body, or null.
llvm::Function *keptBodyOf(const llvm::Function &Release);

/// The function that an entry calls once it has evaluated the annotations. Null
/// if that call is not direct.
const llvm::Function *claimedBy(const llvm::Function &Entry);

} // namespace checkdp

#endif
