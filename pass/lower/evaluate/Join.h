// Joins paths. Any paths can be joined without loss of soundness, since what
// does not fit together becomes lost. Keeping them apart (trace partitioning)
// only keeps more known.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_JOIN_H
#define CHECKDP_PASS_LOWER_EVALUATE_JOIN_H

#include "pass/lower/state/Shape.h"

namespace checkdp::lower {

/// Makes one path of several, with phis where they differ.
Path join(Machine &M, Paths All);

/// Joins those that hold objects of the same shapes.
Paths partition(Machine &M, Paths All);

/// Runs each function where its side of the condition holds, and goes on with
/// the bits that they give.
Bits branch(Machine &M, llvm::Value *Condition, llvm::function_ref<Bits()> Then,
            llvm::function_ref<Bits()> Else);
void when(Machine &M, llvm::Value *Condition, llvm::function_ref<void()> Then);

/// Whether `V` is evidently computed from a value that passes the test.
bool isComputedFrom(llvm::Value *V,
                    llvm::function_ref<bool(llvm::Instruction &)> Test);

} // namespace checkdp::lower

#endif
