// All that differs between the versions of LLVM and Clang that checkdp builds
// against, 19 and 22, but for one include in the opt plugin, which has no
// Clang.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_COMPAT_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_COMPAT_H

#include "clang/AST/PrettyPrinter.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/Utils.h"
#include "llvm/Config/llvm-config.h"

#if LLVM_VERSION_MAJOR >= 22
#include "clang/Driver/CreateInvocationFromArgs.h"
#endif

namespace checkdp::compat {

#if LLVM_VERSION_MAJOR >= 22

/// `*Holder` gives the options, and `pass(Holder)` what constructors take.
using DiagnosticOptionsHolder = std::unique_ptr<clang::DiagnosticOptions>;
inline clang::DiagnosticOptions &pass(const DiagnosticOptionsHolder &Holder) {
  return *Holder;
}

/// The level of optimisation is no longer an option of the language.
inline void clearOptimisation(clang::LangOptions & /*Language*/) {}

/// Prints a type with all of its scopes, however the source wrote it.
inline void qualifyFully(clang::PrintingPolicy &Policy) {
  Policy.FullyQualifiedName = true;
}

inline std::unique_ptr<clang::CompilerInstance>
makeCompiler(std::shared_ptr<clang::CompilerInvocation> Invocation) {
  auto Compiler =
      std::make_unique<clang::CompilerInstance>(std::move(Invocation));
  Compiler->createVirtualFileSystem();
  return Compiler;
}

#else

using DiagnosticOptionsHolder =
    llvm::IntrusiveRefCntPtr<clang::DiagnosticOptions>;
inline clang::DiagnosticOptions *pass(const DiagnosticOptionsHolder &Holder) {
  return Holder.get();
}

inline void qualifyFully(clang::PrintingPolicy &Policy) {
  Policy.SuppressElaboration = Policy.FullyQualifiedName = true;
}

inline void clearOptimisation(clang::LangOptions &Language) {
  Language.Optimize = Language.OptimizeSize = false;
}

inline std::unique_ptr<clang::CompilerInstance>
makeCompiler(std::shared_ptr<clang::CompilerInvocation> Invocation) {
  auto Compiler = std::make_unique<clang::CompilerInstance>();
  Compiler->setInvocation(std::move(Invocation));
  return Compiler;
}

#endif

} // namespace checkdp::compat

#endif
