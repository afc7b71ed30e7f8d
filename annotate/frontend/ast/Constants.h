// Clang folds `1 - 0.7` to 0.30000000000000004, where the model wants 3/10.
// These are the places where it does so even when told to fold nothing.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_CONSTANTS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_CONSTANTS_H

#include <optional>

namespace clang {
class ASTContext;
class Expr;
class Stmt;
class VarDecl;
} // namespace clang

namespace checkdp {

/// For a read of a floating-point constant, or of one that Clang leaves to
/// start-up code, the arithmetic that defines it. Otherwise null.
clang::Expr *unfoldConstant(const clang::Stmt &Read);

/// For floating-point arithmetic on constants, a literal of its exact value,
/// rounded once. Otherwise null. A static initialiser can hold no arithmetic.
clang::Expr *foldExactly(const clang::ASTContext &AST, const clang::Stmt &S);

/// The value of a `const` number, rounded once, if it is rational.
std::optional<double> exactConstant(const clang::VarDecl &Variable);

/// Whether an expression is, or points into, a variable whose value Clang
/// knows and puts in place of each read.
bool namesConstant(const clang::ASTContext &AST, const clang::Expr &E);

} // namespace checkdp

#endif
