// What declarations are called, in reports and in annotated IR.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_NAMES_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_NAMES_H

#include "clang/AST/Decl.h"

namespace checkdp {

/// With its namespaces and classes, as far as they have names.
std::string sourceName(const clang::NamedDecl &D);

/// As `sourceName`, with the arguments of a template's instance.
std::string instanceName(const clang::FunctionDecl &Function);

/// Without template arguments or inline namespaces: "std::vector::~vector".
std::string templateName(const clang::NamedDecl &D);

/// What tells overloads apart: "(double, int) const".
std::string signatureOf(const clang::FunctionDecl &Function, bool Canonical);

/// Whether the compiler or a system header provides the function. One that
/// the user defines is the user's, whoever else declares it.
bool isSystemFunction(const clang::FunctionDecl &Function);

/// For a standard template's instance, the template's name. Otherwise empty.
std::string libraryName(const clang::RecordDecl &Record);

} // namespace checkdp

#endif
