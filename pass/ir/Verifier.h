// Checks that a model is what Op.h and Model.h say that it is.

#ifndef CHECKDP_PASS_IR_VERIFIER_H
#define CHECKDP_PASS_IR_VERIFIER_H

#include "pass/ir/Model.h"

namespace checkdp {

/// Says what is wrong with it, if anything. That is always a fault of checkdp.
std::optional<std::string> verifyModel(const Model &M);

} // namespace checkdp

#endif
