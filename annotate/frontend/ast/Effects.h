// Whether evaluating an expression can change anything, or depend on anything.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_EFFECTS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_EFFECTS_H

#include "clang/Basic/SourceLocation.h"
#include <optional>
#include <set>
#include <string>

namespace clang {
class CallExpr;
class Expr;
class FunctionDecl;
class Stmt;
class VarDecl;
} // namespace clang

namespace checkdp {

/// What a statement assigns to, if it does.
const clang::Expr *assignedBy(const clang::Stmt &S);

/// Whether the object's class decides which function a direct call reaches.
bool isDispatched(const clang::CallExpr &Call);

/// A function of the maths library, or a builtin like one.
bool isMathsFunction(const clang::FunctionDecl &Function);

struct SideEffect {
  clang::SourceLocation Where;
  std::string What; ///< "assigns".
};

/// Looks into the bodies of callees, which may write to their own variables.
std::optional<SideEffect> findSideEffect(const clang::Expr &E);

struct GlobalUses {
  std::set<const clang::VarDecl *> Named, Assigned;
};

/// The globals and statics in a body, and in all that it names.
GlobalUses globalsIn(const clang::FunctionDecl &Function);

/// The name that an lvalue selects fields and elements of, or null.
const clang::Expr *rootOf(const clang::Expr &Place);

/// The initialiser of a `const` number, if it has the same value wherever and
/// whenever it is evaluated. Otherwise null.
const clang::Expr *closedInitialiser(const clang::VarDecl &Variable);

} // namespace checkdp

#endif
