// Changes to the syntax tree that last only as long as checkdp needs them. The
// user's own code generator may read the tree afterwards.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_EDITS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_EDITS_H

#include "llvm/ADT/STLExtras.h"
#include <functional>
#include <vector>

namespace clang {
class Stmt;
} // namespace clang

namespace checkdp {

class Edits {
public:
  Edits() = default;
  Edits(const Edits &) = delete;
  Edits &operator=(const Edits &) = delete;
  ~Edits() {
    for (const auto &Step : llvm::reverse(Undo))
      Step();
  }

  void onUndo(std::function<void()> Step) { Undo.push_back(std::move(Step)); }

  void replace(clang::Stmt *&Slot, clang::Stmt *With) {
    onUndo([&Slot, Was = Slot] { Slot = Was; });
    Slot = With;
  }

private:
  std::vector<std::function<void()>> Undo;
};

} // namespace checkdp

#endif
