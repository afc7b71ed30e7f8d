// What the function releases when it returns: its result, the caller's memory
// that it may write, and all that pointers there lead to.

#ifndef CHECKDP_PASS_LOWER_BOUNDARY_OUTPUTS_H
#define CHECKDP_PASS_LOWER_BOUNDARY_OUTPUTS_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

/// Joins the paths that return, and ends the model's one normal exit.
void emitOutputs(Machine &M, Paths Exits, ObjectId Result);

} // namespace checkdp::lower

#endif
