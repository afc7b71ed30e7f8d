// Checks that a flat function is what FlatFunction.h says that it is.

#ifndef CHECKDP_PASS_IR_FLAT_VERIFIER_H
#define CHECKDP_PASS_IR_FLAT_VERIFIER_H

#include "pass/ir/flat/FlatFunction.h"

namespace checkdp {

/// Says what is wrong with it, if anything. That is always a fault of checkdp.
std::optional<std::string> verifyFlatFunction(const FlatFunction &F);

} // namespace checkdp

#endif
