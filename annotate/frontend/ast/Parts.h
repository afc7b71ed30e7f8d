// Walks the parts of a statement. An expression may be too deep for recursion.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_PARTS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_PARTS_H

#include "llvm/ADT/STLFunctionalExtras.h"

namespace clang {
class Expr;
class Stmt;
} // namespace clang

namespace checkdp {

/// A part of an expression that is not among its children, or null.
clang::Expr *hiddenPart(clang::Stmt &S);

/// Tries `Root`, which may be null, and all its parts, hidden ones too.
bool anyPart(const clang::Stmt *Root,
             llvm::function_ref<bool(const clang::Stmt &)> Test);
void forEachPart(const clang::Stmt *Root,
                 llvm::function_ref<void(const clang::Stmt &)> Visit);

} // namespace checkdp

#endif
