// What a function may do to the memory behind its parameters.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_PARAMETERS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_PARAMETERS_H

namespace clang {
class FunctionDecl;
namespace CodeGen {
class CodeGenModule;
} // namespace CodeGen
} // namespace clang

namespace llvm {
class Function;
} // namespace llvm

namespace checkdp {

/// Adds ConstAttribute, unless it is unclear which argument is which parameter.
void markConstParameters(llvm::Function &F,
                         const clang::FunctionDecl &Declaration,
                         clang::CodeGen::CodeGenModule &Generator);

/// Whether the body may write to memory that a parameter or `this` leads to.
/// False if there is no body.
bool mayWriteThroughParameters(const clang::FunctionDecl &Function);

} // namespace checkdp

#endif
