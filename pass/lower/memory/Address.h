// Arithmetic on pointers. An address is always exact. What the types of the IR
// say of arrays and fields is kept beside it, as the bounds that a variable
// subscript is assumed to respect.

#ifndef CHECKDP_PASS_LOWER_MEMORY_ADDRESS_H
#define CHECKDP_PASS_LOWER_MEMORY_ADDRESS_H

#include "pass/lower/state/Shape.h"

namespace llvm {
class GEPOperator;
} // namespace llvm

namespace checkdp::lower {

/// The bits that a register of this type has.
int64_t widthOf(const Machine &M, llvm::Type *T);

Datum offsetBy(Machine &M, const llvm::GEPOperator &Step,
               llvm::function_ref<Bits(const llvm::Value *)> ValueOf);

/// Moves by `Count` elements of `Stride` bytes.
Target advance(Machine &M, Target From, llvm::Value *Count, int64_t Stride);
Datum advance(Machine &M, const Datum &From, llvm::Value *Count,
              int64_t Stride);
/// Moves to a field.
Datum fieldOf(Machine &M, const Datum &From, int64_t Bytes);
/// The same, by a number of pointers.
Datum wordOf(Machine &M, const Datum &From, int64_t Words);

/// In bytes from the start of its object, if no subscript varies.
std::optional<int64_t> positionOf(const Target &T);

/// `Number` as a count times the largest constant that evidently divides it. It
/// is read as an offset if `IsSigned`, and otherwise as a length.
std::pair<llvm::Value *, int64_t> factorOut(Machine &M, llvm::Value *Number,
                                            bool IsSigned);

/// Where two targets in one object are, in the largest `Unit` of bytes that
/// measures the distance between them.
struct Positions {
  llvm::Value *First, *Second;
  int64_t Unit;
};
Positions positionsOf(Machine &M, const Target &A, const Target &B);

} // namespace checkdp::lower

#endif
