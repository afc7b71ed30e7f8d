// Parameters whose rows have a variable length, as in `double m[r][c]`.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_MATRIXPARAMETERS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_MATRIXPARAMETERS_H

#include "clang/AST/Decl.h"

namespace clang {
class Sema;
} // namespace clang

namespace checkdp {

/// The parameter `c`. Null unless the rows are of numbers, and have that form.
const clang::ParmVarDecl *rowLengthOf(const clang::ParmVarDecl &Parameter);

/// The parameter's type, with such rows taken as one flat array.
clang::QualType flatType(const clang::ParmVarDecl &Parameter);

/// Makes the lengths of rows refer to the entry's own parameters.
void bindRowLengths(clang::Sema &S, const clang::FunctionDecl &Original,
                    clang::FunctionDecl &Entry);

} // namespace checkdp

#endif
