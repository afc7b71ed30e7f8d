#include "annotate/frontend/ast/Addresses.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/ASTLambda.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/Builtins.h"

using namespace clang;

namespace checkdp {
namespace {

/// The global or static that an expression names and needs the address of.
const VarDecl *globalNamedBy(const Stmt &S) {
  const ValueDecl *Named = nullptr;
  if (const auto *Name = dyn_cast<DeclRefExpr>(&S);
      Name && !Name->isNonOdrUse())
    Named = Name->getDecl();
  if (const auto *Member = dyn_cast<MemberExpr>(&S);
      Member && !Member->isNonOdrUse())
    Named = Member->getMemberDecl();
  const auto *Variable = dyn_cast_or_null<VarDecl>(Named);
  return Variable && Variable->hasGlobalStorage() &&
                 !Variable->getType().hasAddressSpace()
             ? Variable
             : nullptr;
}

/// The slot of the operand that an address is computed from, or null.
Stmt **baseOf(Stmt &S) {
  if (auto *Element = dyn_cast<ArraySubscriptExpr>(&S))
    return &*std::next(S.child_begin(),
                       Element->getBase() != Element->getLHS());
  bool HasBase = isa<ParenExpr>(S);
  if (const auto *Member = dyn_cast<MemberExpr>(&S))
    HasBase = isa<FieldDecl>(Member->getMemberDecl());
  else if (const auto *Unary = dyn_cast<UnaryOperator>(&S))
    HasBase = Unary->getOpcode() == UO_AddrOf || Unary->getOpcode() == UO_Deref;
  else if (const auto *Cast = dyn_cast<CastExpr>(&S))
    HasBase = llvm::is_contained({CK_ArrayToPointerDecay, CK_NoOp,
                                  CK_DerivedToBase, CK_UncheckedDerivedToBase},
                                 Cast->getCastKind());
  return HasBase ? &*S.child_begin() : nullptr;
}

/// The slot that names the global, if `S` decays an array inside one.
Stmt **globalAround(Stmt &S) {
  auto *Decay = dyn_cast<ImplicitCastExpr>(&S);
  if (!Decay || Decay->getCastKind() != CK_ArrayToPointerDecay)
    return nullptr;
  Stmt **Slot = baseOf(*Decay->getSubExpr()->IgnoreParens());
  while (Slot && !globalNamedBy(**Slot))
    Slot = baseOf(**Slot);
  return Slot;
}

/// Whether Clang may need to fold it, or generates it as another function.
bool isLeftAlone(const Stmt &S) {
  if (const auto *Call = dyn_cast<CallExpr>(&S))
    return llvm::is_contained<unsigned>(
        {Builtin::BI__builtin_constant_p, Builtin::BI__builtin_object_size,
         Builtin::BI__builtin_dynamic_object_size},
        Call->getBuiltinCallee());
  return isa<ConstantExpr, UnaryExprOrTypeTraitExpr, AsmStmt>(S);
}

/// `*(T *)marker(&Global)`.
Expr *throughMarker(ASTContext &AST, Synthesiser &Synthesis, Expr &Global) {
  const SourceLocation Where = Global.getExprLoc();
  const QualType Pointer = AST.getPointerType(Global.getType());
  auto Cast = [&](Expr *Value, QualType To) {
    return ImplicitCastExpr::Create(AST, To, CK_BitCast, Value, nullptr,
                                    VK_PRValue, {});
  };
  Expr *Address =
      UnaryOperator::Create(AST, &Global, UO_AddrOf, Pointer, VK_PRValue,
                            OK_Ordinary, Where, false, {});
  Expr *Same = Synthesis.callMarker(AddressMarker, AST.VoidPtrTy,
                                    {Cast(Address, AST.VoidPtrTy)}, Where);
  return UnaryOperator::Create(AST, Cast(Same, Pointer), UO_Deref,
                               Global.getType(), VK_LValue, OK_Ordinary, Where,
                               false, {});
}

} // namespace

void markAddresses(FunctionDecl &Definition, Synthesiser &Synthesis,
                   Edits &Log) {
  // A constant initialiser may call it. A lambda is constexpr unasked, so it
  // is spared only for the globals that a constant expression can read.
  if (Definition.isConstexpr() && !isLambdaCallOperator(&Definition))
    return;
  std::vector<Stmt *> Pending{Definition.getBody()};
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Definition))
    for (const CXXCtorInitializer *Member : Constructor->inits())
      Pending.push_back(Member->getInit());
  while (!Pending.empty()) {
    Stmt *S = Pending.back();
    Pending.pop_back();
    if (!S || isLeftAlone(*S))
      continue;
    if (Stmt **Slot = globalAround(*S);
        Slot &&
        !(Definition.isConstexpr() && globalNamedBy(**Slot)->isConstexpr()))
      Log.replace(*Slot, throughMarker(Definition.getASTContext(), Synthesis,
                                       *cast<Expr>(*Slot)));
    if (auto *Declaration = dyn_cast<DeclStmt>(S)) {
      for (Decl *D : Declaration->decls())
        if (auto *Variable = dyn_cast<VarDecl>(D);
            Variable && Variable->hasLocalStorage() && !Variable->isConstexpr())
          Pending.push_back(Variable->getInit());
    } else if (auto *Lambda = dyn_cast<LambdaExpr>(S)) {
      llvm::append_range(Pending, Lambda->capture_inits());
    } else {
      llvm::append_range(Pending, S->children());
    }
  }
}

} // namespace checkdp
