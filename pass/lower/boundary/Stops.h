// Whether it is the outside, and not the data, that makes a body stop.

#ifndef CHECKDP_PASS_LOWER_BOUNDARY_STOPS_H
#define CHECKDP_PASS_LOWER_BOUNDARY_STOPS_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

/// Whether the outside can answer so that the body neither aborts nor exits,
/// whatever its arguments are. That is so for `if (!fopen(...)) exit(1)`.
bool mayBeSpared(Machine &M, const llvm::Function &Body);

} // namespace checkdp::lower

#endif
