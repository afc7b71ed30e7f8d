// The tables that go with a model's body: inputs, outputs, sites and
// assumptions.

#ifndef CHECKDP_PASS_NORMALIZE_SIGNATURE_H
#define CHECKDP_PASS_NORMALIZE_SIGNATURE_H

#include "pass/ir/ModelIR.h"

namespace checkdp {

/// Adds to the model's assumptions, once.
void assume(Model &Result, const std::string &Assumption);

/// Moves the body into a function with an argument for each of
/// `Result.Inputs`. `OldIds` says which of its old arguments they were.
void resetArguments(Model &Result, llvm::ArrayRef<unsigned> OldIds);

/// Drops the public memory that is never read. Fails if some annotation is not
/// evaluated on every path.
std::optional<Diagnostic> settleInputs(Model &Result);

/// Drops the sampling sites, releases and outputs that no run reaches.
void settleSites(Model &Result);

} // namespace checkdp

#endif
