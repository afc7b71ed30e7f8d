// The constants of the annotated IR, as bits.

#ifndef CHECKDP_PASS_LOWER_MEMORY_CONSTANTS_H
#define CHECKDP_PASS_LOWER_MEMORY_CONSTANTS_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

/// The value of a constant of the annotated IR, or `Size` bits of it.
Bits constantBits(Machine &M, const llvm::Constant &C);
Bits constantBits(Machine &M, const llvm::Constant &C, int64_t Begin,
                  int64_t Size);

} // namespace checkdp::lower

#endif
