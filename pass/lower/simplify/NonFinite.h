// Removes the constants that are not real numbers. A value that may be
// infinite or NaN becomes a finite part and three truth values.

#ifndef CHECKDP_PASS_LOWER_SIMPLIFY_NONFINITE_H
#define CHECKDP_PASS_LOWER_SIMPLIFY_NONFINITE_H

#include "pass/lower/Refusal.h"
#include "pass/lower/simplify/Emitter.h"

namespace checkdp {

// These three write operations that only `removeNonFinite` understands.

llvm::Value *isNaN(Emitter &Out, llvm::Value *X);
llvm::Value *isInfinite(Emitter &Out, llvm::Value *X, bool IsNegative);
/// The Int `Whole` as a real, or `X` if that is not finite.
llvm::Value *roundedAs(Emitter &Out, llvm::Value *Whole, llvm::Value *X);

/// Leaves dead instructions, which still hold the constants.
void removeNonFinite(Model &Result, Refusal &Faults);

} // namespace checkdp

#endif
