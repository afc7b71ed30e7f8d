// Rewrites that leave a model's meaning exactly as it was. None removes a
// draw, a release, a trap or an endless loop that a run can reach. Each says
// whether it changed anything.

#ifndef CHECKDP_PASS_NORMALIZE_SIMPLIFY_H
#define CHECKDP_PASS_NORMALIZE_SIMPLIFY_H

#include "pass/ir/ModelIR.h"

namespace checkdp {

/// Applies all the others until none has an effect.
void simplifyModel(Model &M);

bool removeDeadValues(llvm::Function &F);

/// Folds constant branches, joins blocks, and undoes the shape that `&&`, `||`
/// and a choice between pointers have in unoptimised IR.
bool simplifyBranches(llvm::Function &F);

/// Skips the loops that are sure to end and leave nothing behind.
bool removeIdleLoops(llvm::Function &F);

/// Turns a uniform draw that is only compared into the coin that it is.
bool recogniseCoins(Model &M);

} // namespace checkdp

#endif
