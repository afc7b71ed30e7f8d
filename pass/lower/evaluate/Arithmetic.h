// The instructions that only compute: C's arithmetic, comparisons and
// conversions, on mathematical numbers.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_ARITHMETIC_H
#define CHECKDP_PASS_LOWER_EVALUATE_ARITHMETIC_H

#include "pass/lower/state/Shape.h"

namespace checkdp::lower {

using OperandReader = llvm::function_ref<Bits(const llvm::Value *)>;

/// Refuses an instruction that it does not know.
Bits compute(Machine &M, const llvm::Instruction &I, OperandReader ValueOf);

/// The integer of `Size` bits that `Exact` wraps to.
Datum wrapped(Machine &M, llvm::Value *Exact, int64_t Size, bool IsSigned);

} // namespace checkdp::lower

#endif
