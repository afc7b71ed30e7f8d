// Runs Clang on one source file, in this process.

#ifndef CHECKDP_ANNOTATE_TOOLS_COMPILE_COMPILE_H
#define CHECKDP_ANNOTATE_TOOLS_COMPILE_COMPILE_H

#include "annotate/frontend/ast/Annotate.h"

namespace clang {
class ASTContext;
} // namespace clang

namespace checkdp {

struct SourceFile {
  std::string Path; ///< Absolute, or from the working directory.
  std::vector<std::string> Flags;
  /// Where paths in the flags start. Empty unless the file comes from a
  /// compilation database.
  std::string Directory;
};

struct Compilation {
  std::unique_ptr<AnnotatedModule> Annotated; ///< Null if there is no claim.
  std::optional<Diagnostic> Failure;
  std::string Messages; ///< Clang's errors, as it prints them. No warnings.
  bool IsCXX = false;
  std::string Path; ///< Of the source, when there is a claim.
};

/// The bytes of a source file, or why Clang could not use them.
std::variant<std::string, Diagnostic> readSource(const std::string &Path);

/// Safe to call from several threads. A file from a compilation database is
/// parsed only if it uses an annotation.
Compilation compile(const SourceFile &File, bool Colour);

/// Parses `Text` in place of the file, and passes it on if it has no errors.
Compilation parseInstead(const SourceFile &File, const std::string &Text,
                         llvm::function_ref<void(clang::ASTContext &)> Use);

} // namespace checkdp

#endif
