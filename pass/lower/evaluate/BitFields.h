// Clang reads and writes a bit-field by shifts and masks on the integer that
// holds several. Done on pieces, these keep the fields apart, where arithmetic
// would mix them. Both are exact.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_BITFIELDS_H
#define CHECKDP_PASS_LOWER_EVALUATE_BITFIELDS_H

#include "pass/lower/state/Shape.h"

namespace checkdp::lower {

/// Absent unless `I` is such a step, and only moves bits.
std::optional<Bits> moveBitFields(Machine &M, const llvm::Instruction &I,
                                  const Bits &Left, const Bits &Right);

} // namespace checkdp::lower

#endif
