// The Python tool's format does not tell `int` from `float`. This chooses a C
// type for each variable, and makes each division mean what it does there.

#ifndef CHECKDP_ANNOTATE_TOOLS_IMPORT_RETYPE_H
#define CHECKDP_ANNOTATE_TOOLS_IMPORT_RETYPE_H

#include "clang/Basic/SourceLocation.h"
#include <set>
#include <string>

namespace clang {
class FunctionDecl;
} // namespace clang

namespace checkdp {

/// Changes to the main file's text, by byte offset.
class TextEdits {
public:
  explicit TextEdits(llvm::StringRef Text) : Text(Text) {}

  void replace(size_t Offset, size_t Length, std::string With) {
    Changes.insert({Offset, Length, std::move(With)});
  }

  /// Of the keyword that starts at an offset in the unchanged text.
  size_t wordLength(size_t Offset) const;

  /// The changed text of [Begin, End]. A change hides those that it covers.
  std::string render(size_t Begin, size_t End) const;

private:
  struct Replacement {
    size_t Offset, Length;
    std::string With;
    bool operator<(const Replacement &Other) const {
      return std::pair(Offset, Length) < std::pair(Other.Offset, Other.Length);
    }
  };
  llvm::StringRef Text;
  std::multiset<Replacement> Changes;
};

/// `Function` was parsed with `int` in place of each `float` and `double`, at
/// the offsets in `RealTypes`.
void retype(const clang::FunctionDecl &Function,
            const std::set<size_t> &RealTypes, TextEdits &Changes);

} // namespace checkdp

#endif
