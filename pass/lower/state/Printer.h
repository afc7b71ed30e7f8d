// Writes out the state of the evaluator, for a developer.

#ifndef CHECKDP_PASS_LOWER_STATE_PRINTER_H
#define CHECKDP_PASS_LOWER_STATE_PRINTER_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

void print(llvm::raw_ostream &OS, const Bits &All);

/// The stack of calls, and all that the path at hand has written.
void print(llvm::raw_ostream &OS, Machine &M);

} // namespace checkdp::lower

#endif
