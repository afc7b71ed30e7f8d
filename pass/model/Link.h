// Gathers the functions of several models in one module, for printing.

#ifndef CHECKDP_PASS_MODEL_LINK_H
#define CHECKDP_PASS_MODEL_LINK_H

#include "pass/model/Model.h"

namespace checkdp {

/// Copies the model's functions into a module of the same context.
std::optional<Diagnostic> linkModel(llvm::Module &Into, const Model &Added);

} // namespace checkdp

#endif
