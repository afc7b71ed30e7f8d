// Proves a function of a few coins and dice that has no alignment, such as
// randomized response over k answers. The probability of an outcome is written
// out as a sum over all throws, with the inputs and the level left as unknowns.

#ifndef CHECKDP_LOOP_KERNEL_SUMMATION_H
#define CHECKDP_LOOP_KERNEL_SUMMATION_H

#include "loop/kernel/Conditions.h"

namespace checkdp {

/// Whether the function's noise and outputs are of a kind that can be summed.
bool maySum(const Subject &S);

/// `E` has its short loops unrolled. The result has been checked.
std::optional<Argument> proveBySummation(const Encoding &E);

} // namespace checkdp

#endif
