// Keeps the way from a global to an array inside it visible in IR.

#ifndef CHECKDP_ANNOTATE_AST_ADDRESSES_H
#define CHECKDP_ANNOTATE_AST_ADDRESSES_H

#include "annotate/ast/Edits.h"
#include "annotate/ast/Synthesis.h"

namespace checkdp {

/// Passes a global through AddressMarker where an array inside it decays.
void markAddresses(clang::FunctionDecl &Definition, Synthesiser &Synthesis,
                   Edits &Log);

} // namespace checkdp

#endif
