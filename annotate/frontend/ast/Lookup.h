// Finds the function that DP_ANNOTATE names. C++ has no expression for a
// private member or for a whole template, so Clang's parser cannot do it.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_LOOKUP_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_LOOKUP_H

#include <string>
#include <variant>

namespace clang {
class DeclContext;
class FunctionDecl;
class Sema;
} // namespace clang

namespace checkdp {

/// The function's first written declaration, or what is wrong with the name.
std::variant<const clang::FunctionDecl *, std::string>
findFunction(clang::Sema &S, const clang::DeclContext &From,
             const std::string &Written);

} // namespace checkdp

#endif
