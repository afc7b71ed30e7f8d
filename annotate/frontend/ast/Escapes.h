// The module holds only what the claims reach. The rest of the file may still
// use its static variables and functions, or hand them to other files.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_ESCAPES_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_ESCAPES_H

#include "annotate/frontend/ast/Reach.h"

namespace clang {
class ASTContext;
class CodeGenerator;
} // namespace clang

namespace llvm {
class Module;
} // namespace llvm

namespace checkdp {

/// Gives EscapesAttribute to those that code outside the module names.
void markEscapes(llvm::Module &M, clang::CodeGenerator &Generator,
                 clang::ASTContext &AST, const Reach &Reached);

} // namespace checkdp

#endif
