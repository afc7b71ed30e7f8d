// Rewrites that leave a model's meaning exactly as it was. None removes a
// draw, a release, a loop or a trap that a run can reach. Each says whether it
// changed anything.

#ifndef CHECKDP_PASS_LOWER_SIMPLIFY_SIMPLIFY_H
#define CHECKDP_PASS_LOWER_SIMPLIFY_SIMPLIFY_H

#include "pass/model/ModelIR.h"

namespace checkdp {

/// Applies all the others until none has an effect.
void simplifyModel(Model &M);

bool removeDeadValues(llvm::Function &F);

/// Folds constant branches, joins blocks, and undoes the shape that `&&`, `||`
/// and a choice between pointers have in unoptimised IR.
bool simplifyBranches(llvm::Function &F);

/// Decides the comparisons of real inputs that one precondition settles. It is
/// not part of `simplifyModel`, as the solvers know the preconditions anyway.
bool decideByPreconditions(llvm::Function &F);

/// Turns a uniform draw that is only compared into the coin that it is.
bool recogniseCoins(Model &M);

} // namespace checkdp

#endif
