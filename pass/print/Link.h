// Gathers the functions of several models in one module, for printing.

#ifndef CHECKDP_PASS_PRINT_LINK_H
#define CHECKDP_PASS_PRINT_LINK_H

#include "pass/ir/Model.h"

namespace checkdp {

/// Copies the model's functions into a module of the same context.
std::optional<Diagnostic> linkModel(llvm::Module &Into, const Model &Added);

} // namespace checkdp

#endif
