// Reads from annotated IR what the text of a claim does not show, so that a
// multiple of it can be written as C that means what was proved.

#ifndef CHECKDP_LOOP_DRIVER_CLAIMARITHMETIC_H
#define CHECKDP_LOOP_DRIVER_CLAIMARITHMETIC_H

#include "loop/wording/Multiple.h"

namespace checkdp {

ClaimArithmetic arithmeticOf(const llvm::Module &Annotated,
                             const ClaimSpec &Claim);

} // namespace checkdp

#endif
