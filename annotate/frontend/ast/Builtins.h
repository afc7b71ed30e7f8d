// Keeps Clang from giving a call the meaning of a builtin that it may not have.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_BUILTINS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_BUILTINS_H

#include "annotate/frontend/ast/Edits.h"

namespace clang {
class ASTContext;
class CallExpr;
class DeclRefExpr;
class Expr;
class FunctionDecl;
class VarDecl;
} // namespace clang

namespace checkdp {

/// Makes a function an ordinary one, if it has a library function's name.
void forgetBuiltin(const clang::FunctionDecl &Function, Edits &Log);

/// The C++ library calls `__builtin_roundf` where it means `roundf`. Points
/// such a name at the user's definition, if there is one.
void preferOwnDefinition(clang::DeclRefExpr &Name, Edits &Log);

/// Drops the value that Clang has worked out for a variable, if that may have
/// taken a function of the user's for the library's.
void forgetBuiltinValue(clang::VarDecl &Variable, Edits &Log);

/// Makes `__builtin_constant_p` into `llvm.is.constant` unless it is true.
void leaveConstancyOpen(clang::ASTContext &AST, clang::CallExpr &Call,
                        clang::Expr &Unknown, Edits &Log);

} // namespace checkdp

#endif
