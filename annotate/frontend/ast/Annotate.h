// From a parsed file to annotated IR. The IR is a private module, so it does
// not depend on the user's optimisation flags and changes none of their output.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_ANNOTATE_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_ANNOTATE_H

#include "pass/spec/Spec.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/IR/Module.h"

namespace clang {
class CompilerInstance;
} // namespace clang

namespace checkdp {

class AnnotationTable;

struct AnnotatedModule {
  std::unique_ptr<llvm::LLVMContext> Context;
  std::unique_ptr<llvm::Module> Module;
  ModuleSpec Spec;
};

/// Call it at the end of the translation unit. Null when the file has compile
/// errors, or has neither a claim nor a wrong annotation.
std::unique_ptr<AnnotatedModule> annotate(clang::CompilerInstance &Compiler,
                                          AnnotationTable &Annotations);

} // namespace checkdp

#endif
