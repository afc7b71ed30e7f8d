// Annotated IR that travels inside another module. With the plugin's `embed`
// option, Clang's own output carries it as bitcode in a constant, where no
// optimisation can change it.

#ifndef CHECKDP_PASS_SPEC_EMBEDDED_H
#define CHECKDP_PASS_SPEC_EMBEDDED_H

#include "pass/spec/Spec.h"
#include <memory>

namespace checkdp {

/// The constant's section, which is left out of object files.
inline constexpr char EmbeddedSection[] = "llvm.metadata";

/// The bytes of the constant.
std::string packModule(const llvm::Module &Annotated);

struct LoadedModule {
  /// The module that was given, or else `Unpacked`.
  const llvm::Module *Annotated = nullptr;
  std::shared_ptr<llvm::Module> Unpacked; ///< In the same context.
  ModuleSpec Spec;
};

/// Takes annotated IR, or a module that carries some. Fails as readSpec does.
std::variant<LoadedModule, Diagnostic> loadAnnotated(const llvm::Module &M);

} // namespace checkdp

#endif
