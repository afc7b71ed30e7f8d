// Keeps the way from a global to an array inside it visible in IR.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_ADDRESSES_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_ADDRESSES_H

#include "annotate/frontend/ast/Edits.h"
#include "annotate/frontend/ast/Synthesis.h"

namespace checkdp {

/// Passes a global through AddressMarker where an array inside it decays.
void markAddresses(clang::FunctionDecl &Definition, Synthesiser &Synthesis,
                   Edits &Log);

} // namespace checkdp

#endif
