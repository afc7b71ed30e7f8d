// Makes Clang define and generate what it would leave to another file.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_EXPOSE_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_EXPOSE_H

#include "annotate/frontend/ast/Edits.h"

namespace clang {
class CXXRecordDecl;
class FunctionDecl;
class Sema;
} // namespace clang

namespace checkdp {

/// Gives an implicit member or a template's instance its body, if it can.
void defineLate(clang::Sema &S, const clang::FunctionDecl &Function);

/// Whether the body is one that the C library offers only when optimising or
/// fortifying.
bool isLibraryWrapper(const clang::FunctionDecl &Definition);

/// Has the body generated, with its arithmetic as it is written.
void exposeBody(clang::FunctionDecl &Definition, Edits &Log);

/// Has the class's vtable, VTT and type information generated.
void exposeVTable(const clang::CXXRecordDecl &Class, Edits &Log);

/// Empties the body of a function that a stand-in will replace, and returns
/// the definition. A virtual one gains a body, since its thunks come with it.
/// Null if there is nothing to generate.
clang::FunctionDecl *stubBody(const clang::FunctionDecl &Function, Edits &Log);

} // namespace checkdp

#endif
