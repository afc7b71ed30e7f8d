// The operations through which the lowering speaks of infinities and NaN. Only
// `removeNonFinite` understands them, and it leaves none.

#ifndef CHECKDP_PASS_NORMALIZE_NONFINITEMARKERS_H
#define CHECKDP_PASS_NORMALIZE_NONFINITEMARKERS_H

#include "pass/ir/Folder.h"

namespace checkdp {

namespace marker {
inline constexpr llvm::StringLiteral NaNTest = "isnan";
inline constexpr llvm::StringLiteral AboveTest = "isposinf";
inline constexpr llvm::StringLiteral BelowTest = "isneginf";
inline constexpr llvm::StringLiteral ConstantNaNTest = "isconstantnan";
/// Its operands are what was rounded, and the result if that is finite.
inline constexpr llvm::StringLiteral Rounded = "rounded";
/// The name of a function follows.
inline constexpr llvm::StringLiteral FiniteFor = "finite.";
/// Metadata on a division.
inline constexpr llvm::StringLiteral NonZeroDivisor = "checkdp.nonzero";
} // namespace marker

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

} // namespace checkdp

#endif
