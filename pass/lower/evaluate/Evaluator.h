// Evaluates the body of a function forward, block by block, and writes the
// model as it goes. A branch that the path settles is not taken the other way.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_EVALUATOR_H
#define CHECKDP_PASS_LOWER_EVALUATE_EVALUATOR_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

/// Runs the function of the innermost frame from the path at hand. The paths
/// that return have the result in ResultRegister.
Flow evaluateBody(Machine &M, const llvm::Function &F,
                  llvm::ArrayRef<Bits> Arguments);

} // namespace checkdp::lower

#endif
