// What becomes of a refusal. If it arose in a call that draws no noise, that
// call is treated as public computation from then on. Otherwise it is kept, and
// the evaluation goes on to find the others.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_OBSTACLES_H
#define CHECKDP_PASS_LOWER_EVALUATE_OBSTACLES_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

/// Unwinds the evaluator to the frame at `Depth`, which becomes a public call.
struct Summarise {
  size_t Depth;
  Obstacle Why;
};

/// Unwinds it altogether, because a limit has run out.
struct Exhausted {};

/// May throw either of the two.
void noteObstacle(Machine &M, const Refusal &Why);

/// Takes the place of a value that was refused.
Bits standIn(Machine &M, llvm::Type *T);

/// Whether the standard library's code for strings or streams is running.
bool isInTextLibrary(const Machine &M);

/// Refuses a branch of that code on the result of public computation, so that
/// the whole call becomes public computation. It has no branches then, and a
/// counterexample can pass through it.
void requireKnownCourse(Machine &M, llvm::Value *Condition);

} // namespace checkdp::lower

#endif
