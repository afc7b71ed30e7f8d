// Runs Clang on one source file, in this process.

#ifndef CHECKDP_ANNOTATE_COMMAND_COMPILE_H
#define CHECKDP_ANNOTATE_COMMAND_COMPILE_H

#include "annotate/ast/Annotate.h"

namespace checkdp {

struct SourceFile {
  std::string Path;
  std::vector<std::string> Flags;
  /// The compiler that the project uses, whose name may imply C++ or a target.
  std::string Compiler = "clang";
  std::string Directory; ///< Where paths start from; empty for here.
};

struct Compilation {
  std::unique_ptr<AnnotatedModule> Annotated; ///< Null if there is no claim.
  std::optional<Diagnostic> Failure;          ///< The first error.
};

/// Prints Clang's errors to standard error, and none of its warnings.
Compilation compile(const SourceFile &File, bool Colour);

} // namespace checkdp

#endif
