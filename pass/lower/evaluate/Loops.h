// Loops. The state at the head is widened, by giving phis to what an iteration
// changes, until one more iteration fits it. A trial that does not fit is
// thrown away, so the code that stays has been checked against every iteration.
// An iteration that changes which objects exist is spelt out instead.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_LOOPS_H
#define CHECKDP_PASS_LOWER_EVALUATE_LOOPS_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

struct Iteration {
  Paths Again;
  Flow Exits;
};

/// `Body` runs one iteration from the path at hand. `Key` names the loop.
Flow runLoop(Machine &M, const void *Key, Paths Entries,
             llvm::function_ref<Iteration()> Body);

/// Writes a loop that counts from zero, and gives the count at which it stops.
llvm::Value *countWhile(Machine &M,
                        llvm::function_ref<llvm::Value *(llvm::Value *)> GoesOn,
                        llvm::function_ref<void(llvm::Value *)> Body);

void repeat(Machine &M, llvm::Value *Count,
            llvm::function_ref<void(llvm::Value *)> Body);

} // namespace checkdp::lower

#endif
