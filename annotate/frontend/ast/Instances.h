// The functions that a file has made from a template.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_INSTANCES_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_INSTANCES_H

#include <vector>

namespace clang {
class FunctionDecl;
} // namespace clang

namespace checkdp {

/// The definitions that were instantiated from a function template, or from a
/// member of a class template.
std::vector<const clang::FunctionDecl *>
instancesOf(const clang::FunctionDecl &Pattern);

} // namespace checkdp

#endif
