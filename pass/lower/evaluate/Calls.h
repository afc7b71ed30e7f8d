// Calls. A model in the registry comes first, then the callee's body. A call
// that has neither, or whose body is refused, is public computation.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_CALLS_H
#define CHECKDP_PASS_LOWER_EVALUATE_CALLS_H

#include "pass/lower/state/Shape.h"
#include "llvm/IR/InstrTypes.h"

namespace checkdp::lower {

/// Ends the path at hand. The paths that return have the caller's registers,
/// and the result in ResultRegister.
Flow callThrough(Machine &M, const llvm::CallBase &Site, const Datum &Callee,
                 llvm::ArrayRef<Bits> Arguments);

/// For a model: calls a function, and goes on with the paths that return.
Bits callBack(Machine &M, const Datum &Callee, llvm::ArrayRef<Bits> Arguments);

/// Runs the entry function of the claim.
Flow callEntry(Machine &M, const llvm::Function &Entry,
               llvm::ArrayRef<Bits> Arguments);

/// Refuses `What` inside a function that is declared to have no effects.
void requireImpure(Machine &M, llvm::StringRef What);
void requireMayWrite(Machine &M, ObjectId Id);

} // namespace checkdp::lower

#endif
