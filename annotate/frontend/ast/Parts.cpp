#include "annotate/frontend/ast/Parts.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace checkdp {

Expr *hiddenPart(Stmt &S) {
  if (auto *Argument = dyn_cast<CXXDefaultArgExpr>(&S))
    return Argument->getExpr();
  if (auto *Initialiser = dyn_cast<CXXDefaultInitExpr>(&S))
    return Initialiser->getExpr();
  if (auto *List = dyn_cast<InitListExpr>(&S))
    return List->getArrayFiller();
  if (auto *Loop = dyn_cast<ArrayInitLoopExpr>(&S))
    return Loop->getCommonExpr()->getSourceExpr();
  return nullptr;
}

bool anyPart(const Stmt *Root, llvm::function_ref<bool(const Stmt &)> Test) {
  for (SmallVector<const Stmt *> Work{Root}; !Work.empty();) {
    const Stmt *S = Work.pop_back_val();
    if (!S)
      continue;
    if (Test(*S))
      return true;
    llvm::append_range(Work, S->children());
    Work.push_back(hiddenPart(const_cast<Stmt &>(*S)));
  }
  return false;
}

void forEachPart(const Stmt *Root,
                 llvm::function_ref<void(const Stmt &)> Visit) {
  anyPart(Root, [&](const Stmt &S) {
    Visit(S);
    return false;
  });
}

} // namespace checkdp
