// The exact engine's expressions as text, for developers.

#ifndef CHECKDP_LOOP_REFUTE_DESCRIBE_H
#define CHECKDP_LOOP_REFUTE_DESCRIBE_H

#include "loop/probability/SymbolicRun.h"
#include "llvm/Support/raw_ostream.h"

namespace checkdp {

/// Lists the expressions in noise that a run's outputs are made of.
void print(llvm::raw_ostream &OS, const Model &M, const exact::SymbolicRun &R);

} // namespace checkdp

#endif
