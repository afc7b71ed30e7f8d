// Exceptions, as the Itanium C++ ABI has them. One that is in flight is a
// record on the heap, so paths that have thrown join like any others.

#ifndef CHECKDP_PASS_LOWER_MODELS_EXCEPTIONS_H
#define CHECKDP_PASS_LOWER_MODELS_EXCEPTIONS_H

#include "pass/lower/models/Registry.h"

namespace llvm {
class LandingPadInst;
} // namespace llvm

namespace checkdp::lower {

/// Makes the memory that says what has been thrown and caught.
void prepareExceptions(Machine &M);

/// The exception, and the number of the clause that catches it.
Bits land(Machine &M, const llvm::LandingPadInst &Pad);
void resumeUnwinding(Machine &M, const Bits &Landed);

/// The exception that is being handled, and its type. Any code can ask for it.
Bits currentException(Machine &M);

/// For a call that has no model: it may throw, if the user's code would catch
/// it.
void mayThrow(Machine &M, const Call &C);

/// Throws an exception of the standard library, by the symbol of its type.
[[noreturn]] void throwStandard(Machine &M, llvm::StringRef Type);

/// Ends a path on which an exception leaves the claimed function.
void abortByException(Machine &M);

} // namespace checkdp::lower

#endif
