// The entry's call of the claimed function. It runs no constructor, assignment
// or destructor of its own: those would be the caller's code, not the claim's.

#include "annotate/frontend/ast/Checks.h"
#include "annotate/frontend/ast/Synthesis.h"
#include "annotate/frontend/ir/Entry.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Sema/Sema.h"

using namespace clang;

namespace checkdp {
namespace {

Expr *nameOf(Sema &S, ValueDecl &D, SourceLocation Where) {
  return S.BuildDeclRefExpr(&D, D.getType().getNonReferenceType(), VK_LValue,
                            Where);
}

/// Never through a class's own `operator&`.
Expr *addressOf(const ASTContext &AST, Expr *Place) {
  return UnaryOperator::Create(
      AST, Place, UO_AddrOf, AST.getPointerType(Place->getType()), VK_PRValue,
      OK_Ordinary, Place->getExprLoc(), /*CanOverflow=*/false, {});
}

/// With a qualifier, so that it names this very override.
Expr *memberOfThis(ASTContext &AST, CXXMethodDecl &Method) {
  const SourceLocation Where = Method.getLocation();
  NestedNameSpecifierLocBuilder Qualifier;
  Qualifier.MakeGlobal(AST, Where);
  return MemberExpr::Create(
      AST, CXXThisExpr::Create(AST, Where, Method.getThisType(), true),
      /*IsArrow=*/true, Where, Qualifier.getWithLocInContext(AST), {}, &Method,
      DeclAccessPair::make(&Method, AS_public), {Method.getDeclName(), Where},
      nullptr, AST.BoundMemberTy, VK_PRValue, OK_Ordinary, NOUR_None);
}

} // namespace

Expr *Synthesiser::argumentFrom(Expr *Storage, QualType Type) {
  if (Type->isReferenceType())
    return Storage;
  Type = Type.getUnqualifiedType();
  if (staysInPlace(Type))
    return callMarker(InPlaceMarker, Type,
                      {convert(addressOf(AST, Storage), AST.VoidPtrTy)},
                      Storage->getExprLoc());
  return ImplicitCastExpr::Create(AST, Type, CK_LValueToRValue, Storage,
                                  nullptr, VK_PRValue, {});
}

Expr *Synthesiser::callOriginal(const FunctionDecl &Original,
                                FunctionDecl &Entry) {
  const SourceLocation Where = Original.getLocation();
  auto &Target = const_cast<FunctionDecl &>(Original);
  std::vector<Expr *> Arguments;
  for (ParmVarDecl *Parameter : Entry.parameters().drop_back())
    Arguments.push_back(nameOf(S, *Parameter, Where));
  // An old-style definition in C needs its arguments promoted.
  if (!S.getLangOpts().CPlusPlus)
    return S
        .BuildCallExpr(nullptr, nameOf(S, Target, Where), Where, Arguments,
                       Where)
        .get();
  for (auto [Argument, Parameter] : llvm::zip(Arguments, Original.parameters()))
    Argument = argumentFrom(Argument, Parameter->getType());
  const QualType Type = Original.getCallResultType();
  const ExprValueKind Kind =
      Original.getReturnType()->isReferenceType() ? VK_LValue : VK_PRValue;
  if (asInstanceMethod(Original))
    return CXXMemberCallExpr::Create(
        AST, memberOfThis(AST, cast<CXXMethodDecl>(Target)), Arguments, Type,
        Kind, Where, {});
  return CallExpr::Create(
      AST, S.CallExprUnaryConversions(nameOf(S, Target, Where)).get(),
      Arguments, Type, Kind, Where, {});
}

Expr *Synthesiser::storeResult(Expr *Call, FunctionDecl &Entry) {
  if (!Call || Call->getType()->isVoidType())
    return Call;
  if (Call->isGLValue())
    Call = addressOf(AST, Call);
  else if (staysInPlace(Call->getType()))
    return Call; // See passInPlace.
  // Built without checks, so that it copies bytes even into const fields.
  const SourceLocation Where = Entry.getLocation();
  return BinaryOperator::Create(
      AST, nameOf(S, *Entry.parameters().back(), Where), Call, BO_Assign,
      Call->getType(), VK_PRValue, OK_Ordinary, Where, {});
}

} // namespace checkdp
