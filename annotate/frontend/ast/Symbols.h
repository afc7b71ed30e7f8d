// Tells the pass which declaration each function and global of a module is.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_SYMBOLS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_SYMBOLS_H

#include "annotate/frontend/ast/Types.h"

namespace clang {
class CodeGenerator;
} // namespace clang

namespace checkdp {

class Reach;

/// Adds the attributes of Spec.h that name a function, and gives each
/// DP_RELEASE function a name that no other has.
void describeFunctions(llvm::Module &M, clang::CodeGenerator &Generator,
                       TypeTable &Types);

/// Describes every global, those that the compiler made too.
std::vector<GlobalSpec> describeGlobals(llvm::Module &M,
                                        clang::CodeGenerator &Generator,
                                        const Reach &Reached, TypeTable &Types);

} // namespace checkdp

#endif
