// Makes floating-point arithmetic ordinary.

#ifndef CHECKDP_ANNOTATE_FRONTEND_IR_ARITHMETIC_H
#define CHECKDP_ANNOTATE_FRONTEND_IR_ARITHMETIC_H

namespace llvm {
class Module;
} // namespace llvm

namespace checkdp {

/// Leaves ordinary floating-point instructions: not constrained, not fused,
/// and without fast-math flags.
void plainArithmetic(llvm::Module &M);

} // namespace checkdp

#endif
