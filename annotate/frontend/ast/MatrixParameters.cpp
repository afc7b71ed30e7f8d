#include "annotate/frontend/ast/MatrixParameters.h"
#include "clang/AST/ASTContext.h"
#include "clang/Sema/Sema.h"

using namespace clang;

namespace checkdp {

const ParmVarDecl *rowLengthOf(const ParmVarDecl &Parameter) {
  const QualType Row = Parameter.getType()->getPointeeType();
  const VariableArrayType *Array =
      Row.isNull() ? nullptr
                   : Parameter.getASTContext().getAsVariableArrayType(Row);
  if (!Array || !Array->getSizeExpr() || !Array->getElementType()->isRealType())
    return nullptr;
  const auto *Name =
      dyn_cast<DeclRefExpr>(Array->getSizeExpr()->IgnoreParenImpCasts());
  return Name ? dyn_cast<ParmVarDecl>(Name->getDecl()) : nullptr;
}

QualType flatType(const ParmVarDecl &Parameter) {
  const ASTContext &AST = Parameter.getASTContext();
  return rowLengthOf(Parameter) ? AST.getPointerType(AST.getBaseElementType(
                                      Parameter.getType()->getPointeeType()))
                                : Parameter.getType();
}

void bindRowLengths(Sema &S, const FunctionDecl &Original,
                    FunctionDecl &Entry) {
  ASTContext &AST = S.getASTContext();
  for (auto [Theirs, Ours] :
       llvm::zip(Original.parameters(), Entry.parameters())) {
    const ParmVarDecl *Length = rowLengthOf(*Theirs);
    if (!Length)
      continue;
    const SourceLocation Where = Theirs->getLocation();
    Expr *Count =
        S.BuildDeclRefExpr(Entry.getParamDecl(Length->getFunctionScopeIndex()),
                           Length->getType(), VK_LValue, Where);
    const QualType Row =
        S.BuildArrayType(flatType(*Theirs)->getPointeeType(),
                         ArraySizeModifier::Normal, Count, 0, Where, {});
    if (Row.isNull())
      continue;
    Ours->setType(AST.getLValueReferenceType(AST.getPointerType(Row)));
    Ours->setTypeSourceInfo(
        AST.getTrivialTypeSourceInfo(Ours->getType(), Where));
  }
}

} // namespace checkdp
