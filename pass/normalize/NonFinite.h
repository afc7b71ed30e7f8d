// Removes the constants that are not real numbers. A value that may be
// infinite or NaN becomes a finite part and three truth values.

#ifndef CHECKDP_PASS_NORMALIZE_NONFINITE_H
#define CHECKDP_PASS_NORMALIZE_NONFINITE_H

#include "pass/ir/Folder.h"

namespace checkdp {

// These write operations that only `removeNonFinite` understands.

llvm::Value *isNaN(Folder &Out, llvm::Value *X);
/// As `isNaN`, but only for one that stems from a constant, not from 0 / 0.
llvm::Value *comesFromNaN(Folder &Out, llvm::Value *X);
llvm::Value *isInfinite(Folder &Out, llvm::Value *X, bool IsNegative);
/// The Int `Whole` as a real, or `X` if that is not finite.
llvm::Value *roundedAs(Folder &Out, llvm::Value *Whole, llvm::Value *X);
/// A division that the code around it keeps from giving infinity or NaN.
llvm::Value *divideByNonZero(Folder &Out, llvm::Value *A, llvm::Value *B);
/// `X`, for an expansion of `Function` that is right only if `X` is finite.
llvm::Value *finiteFor(Folder &Out, llvm::StringRef Function, llvm::Value *X);

/// Leaves dead instructions, which still hold the constants. Fails where such a
/// value is used in a way that has no model.
std::optional<Diagnostic> removeNonFinite(Model &Result);

} // namespace checkdp

#endif
