// Applies the annotations that name memory: relations and DP_SCRATCH.

#ifndef CHECKDP_PASS_LOWER_BOUNDARY_RELATIONS_H
#define CHECKDP_PASS_LOWER_BOUNDARY_RELATIONS_H

#include "pass/lower/state/Shape.h"

namespace checkdp::lower {

/// `First` is the address of the number, or of the first record.
/// Gives the length from the start of the array.
llvm::Value *markPrivate(Machine &M, const Datum &First, llvm::Value *Length,
                         unsigned Rule);

/// `Bytes` is zero if the annotation does not say how much.
void markScratch(Machine &M, const Datum &Start, int64_t Bytes);

} // namespace checkdp::lower

#endif
