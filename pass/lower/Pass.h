// One pass of the evaluator over a claim, from its inputs to its outputs.

#ifndef CHECKDP_PASS_LOWER_PASS_H
#define CHECKDP_PASS_LOWER_PASS_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

/// Leaves a whole model unless the machine is stale or has obstacles. Throws
/// Exhausted when a limit runs out.
void runPass(Machine &M);

} // namespace checkdp::lower

#endif
