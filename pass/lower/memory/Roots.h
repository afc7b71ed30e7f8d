// The objects that have a name before the function is called: its parameters,
// the globals and errno.

#ifndef CHECKDP_PASS_LOWER_MEMORY_ROOTS_H
#define CHECKDP_PASS_LOWER_MEMORY_ROOTS_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

ObjectId addParameter(Machine &M, unsigned Index);
ObjectId objectFor(Machine &M, const llvm::GlobalValue &Global);
ObjectId errnoObject(Machine &M);
/// Whether the function has written errno on the path at hand.
bool hasSetErrno(Machine &M);

} // namespace checkdp::lower

#endif
