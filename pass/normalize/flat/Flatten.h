// The steps from a model's CFG to the flat function that is instrumented. Each
// keeps the distribution of what the function releases.

#ifndef CHECKDP_PASS_NORMALIZE_FLAT_FLATTEN_H
#define CHECKDP_PASS_NORMALIZE_FLAT_FLATTEN_H

#include "pass/ir/flat/FlatFunction.h"

namespace checkdp {

/// Turns branches into selects and guards.
FlatFunction flatten(const Model &M);

/// Joins a loop that fills an array with noisy values to a next one that picks
/// from it.
void fuseLoops(FlatFunction &F);

/// Moves noise that starts a sum to the end of the summing, and noise that is
/// stored in a buffer to where it is read.
void deferNoise(FlatFunction &F, const Model &M);

/// Chooses each loop's LoopSync, and lets the run with fewer records sit out
/// one iteration of a loop over them.
void synchronizeLoops(FlatFunction &F, const Model &M);

/// Drops unused draws and moves the others down to their first use, where the
/// most is known about what they must hide.
void sinkDraws(FlatFunction &F);

/// Sets `F.PublicGuard`, if the draws have one.
void findPublicGuard(FlatFunction &F);

} // namespace checkdp

#endif
