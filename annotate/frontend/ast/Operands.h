// Brackets the operands whose order the language leaves to the compiler, so
// that the pass can tell whether the order matters. See pass/spec/Spec.h.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_OPERANDS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_OPERANDS_H

#include "annotate/frontend/ast/Edits.h"
#include "annotate/frontend/ast/Reach.h"

namespace checkdp {

/// Marks the user's own code among all that is in reach.
void markOperands(const Reach &Reached, Synthesiser &Synthesis, Edits &Log);

} // namespace checkdp

#endif
