// Lowers one claim of an annotated module to model IR.

#ifndef CHECKDP_PASS_LOWER_LOWER_H
#define CHECKDP_PASS_LOWER_LOWER_H

#include "pass/ir/Model.h"

namespace checkdp {

/// Leaves `Annotated` as it was; the model is a new module in its context.
/// Fails with `Claim.Fault`, or on code that cannot be modelled.
std::variant<Model, Diagnostic> lowerClaim(const llvm::Module &Annotated,
                                           const ModuleSpec &Spec,
                                           const ClaimSpec &Claim);

} // namespace checkdp

#endif
