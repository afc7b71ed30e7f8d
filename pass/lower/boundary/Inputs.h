// Makes the inputs that a pass has found into the arguments of the model.

#ifndef CHECKDP_PASS_LOWER_BOUNDARY_INPUTS_H
#define CHECKDP_PASS_LOWER_BOUNDARY_INPUTS_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

/// Refuses a global pointer that starts out aimed at memory which the function
/// also reaches in another way, as the model takes the two to be apart.
void requireNoInitialAlias(Machine &M);

/// To be called once the blocks are finished.
void declareInputs(Machine &M);

} // namespace checkdp::lower

#endif
