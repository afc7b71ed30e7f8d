// The meaning of model IR's arithmetic, as terms.

#ifndef CHECKDP_LOOP_KERNEL_VCGEN_OPERATIONS_H
#define CHECKDP_LOOP_KERNEL_VCGEN_OPERATIONS_H

#include "loop/kernel/terms/Terms.h"
#include "pass/ir/program/Program.h"

namespace checkdp {

/// `I` is pure, and neither takes nor gives an array.
Term encodeOperation(Terms &T, const Instr &I, const std::vector<Term> &In);

/// The same for a test, in which only the holes are unknown. To keep the search
/// linear, functions are approximated, and a product of holes is a value that
/// matches nothing.
Term encodeForSearch(Terms &T, const Instr &I, const std::vector<Term> &In);

} // namespace checkdp

#endif
