// Walks expressions, and the functions that they call, for effects.

#include "annotate/frontend/ast/Effects.h"
#include "annotate/frontend/ast/Limits.h"
#include "annotate/frontend/ast/Names.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/Builtins.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace clang;

namespace checkdp {
namespace {

bool isOwnVariable(const Expr &Target) {
  const auto *Name = dyn_cast<DeclRefExpr>(Target.IgnoreParens());
  const auto *Variable = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  return Variable && Variable->hasLocalStorage() &&
         !Variable->getType()->isReferenceType();
}

class EffectFinder {
public:
  std::optional<SideEffect> find(const Stmt &S, bool InCallee) {
    if (std::string What = describe(S, InCallee); !What.empty())
      return SideEffect{S.getBeginLoc(), What};
    if (isa<UnaryExprOrTypeTraitExpr>(S))
      return std::nullopt;
    if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(&S))
      return find(*Default->getExpr(), InCallee);
    for (const Stmt *Child : S.children())
      if (auto Effect = Child ? find(*Child, InCallee) : std::nullopt)
        return Effect;
    return std::nullopt;
  }

private:
  std::string describe(const Stmt &S, bool InCallee) {
    if (const Expr *Target = assignedBy(S))
      return InCallee && isOwnVariable(*Target) ? "" : "assigns";
    if (isa<StmtExpr, LambdaExpr, BlockExpr>(S) && !InCallee)
      return "holds statements";
    if (isa<CXXNewExpr, CXXDeleteExpr, CXXThrowExpr, VAArgExpr, AtomicExpr,
            AsmStmt>(S))
      return "is not plain arithmetic";
    if (const auto *Construct = dyn_cast<CXXConstructExpr>(&S))
      return Construct->getConstructor()->isTrivial() ? ""
                                                      : "calls a constructor";
    const auto *Call = dyn_cast<CallExpr>(&S);
    if (!Call)
      return "";
    const FunctionDecl *Callee = Call->getDirectCallee();
    if (!Callee)
      return "calls through a pointer";
    if (isDispatched(*Call))
      return "calls the virtual function '" + Callee->getNameAsString() +
             "', whose overrides may have some";
    if (isPure(*Callee))
      return "";
    return "calls '" + Callee->getNameAsString() + "', which may have some";
  }

  bool isPure(const FunctionDecl &Function) {
    if (isMathsFunction(Function) || !Visited.insert(&Function).second)
      return true;
    const Stmt *Body = Function.getBody();
    return Body && !find(*Body, /*InCallee=*/true);
  }

  llvm::SmallPtrSet<const FunctionDecl *, 8> Visited;
};

const Expr *closedInitialiser(const VarDecl &Variable, int &Budget);

bool isClosed(const Stmt &S, int &Budget) {
  if (--Budget < 0 || assignedBy(S))
    return false;
  if (const auto *Name = dyn_cast<DeclRefExpr>(&S)) {
    const ValueDecl *D = Name->getDecl();
    if (const auto *Variable = dyn_cast<VarDecl>(D))
      return closedInitialiser(*Variable, Budget) != nullptr;
    // std::log(3) is a template that calls the builtin.
    if (const auto *Function = dyn_cast<FunctionDecl>(D))
      return isMathsFunction(*Function) ||
             (Function->isConstexpr() &&
              llvm::all_of(globalsIn(*Function).Named, [](const VarDecl *V) {
                return V->isUsableInConstantExpressions(V->getASTContext());
              }));
    return isa<EnumConstantDecl>(D);
  }
  return isa<FloatingLiteral, IntegerLiteral, CharacterLiteral,
             CXXBoolLiteralExpr, ParenExpr, UnaryOperator, BinaryOperator,
             ConditionalOperator, CastExpr, CallExpr, ConstantExpr,
             InitListExpr, SubstNonTypeTemplateParmExpr>(S) &&
         llvm::all_of(S.children(), [&](const Stmt *Child) {
           return Child && isClosed(*Child, Budget);
         });
}

const Expr *closedInitialiser(const VarDecl &Variable, int &Budget) {
  const QualType Type = Variable.getType();
  if (!Type.isConstQualified() || Type.isVolatileQualified() ||
      !Type->isArithmeticType() || isa<ParmVarDecl>(Variable) ||
      Variable.isWeak())
    return nullptr;
  const Expr *Value = Variable.getAnyInitializer();
  return Value && isClosed(*Value, Budget) ? Value : nullptr;
}

} // namespace

const Expr *assignedBy(const Stmt &S) {
  if (const auto *Binary = dyn_cast<BinaryOperator>(&S))
    return Binary->isAssignmentOp() ? Binary->getLHS() : nullptr;
  if (const auto *Unary = dyn_cast<UnaryOperator>(&S))
    return Unary->isIncrementDecrementOp() ? Unary->getSubExpr() : nullptr;
  return nullptr;
}

bool isDispatched(const CallExpr &Call) {
  const auto *Method = dyn_cast<CXXMethodDecl>(Call.getDirectCallee());
  const auto *Member = dyn_cast<MemberExpr>(Call.getCallee()->IgnoreParens());
  return Method && Method->isVirtual() && !Method->hasAttr<FinalAttr>() &&
         !Method->getParent()->isEffectivelyFinal() &&
         !(Member && Member->hasQualifier());
}

bool isMathsFunction(const FunctionDecl &Function) {
  if (Function.isDefined() && !isSystemFunction(Function))
    return false;
  const Builtin::Context &Builtins = Function.getASTContext().BuiltinInfo;
  // Under -fno-builtin only the prefixed name is known to Clang.
  unsigned Id = Function.getBuiltinID();
  if (Id == 0 && Function.isExternC() && !Function.hasBody())
    Id = Function.getASTContext()
             .Idents.get("__builtin_" + Function.getNameAsString())
             .getBuiltinID();
  return Id != 0 && (Builtins.isConst(Id) ||
                     Builtins.isConstWithoutErrnoAndExceptions(Id) ||
                     Builtins.isConstWithoutExceptions(Id));
}

std::optional<SideEffect> findSideEffect(const Expr &E) {
  return EffectFinder().find(E, /*InCallee=*/false);
}

const Expr *rootOf(const Expr &Place) {
  const Expr *Part = Place.IgnoreParens();
  if (const auto *Member = dyn_cast<MemberExpr>(Part))
    return Member->isArrow() ? nullptr : rootOf(*Member->getBase());
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Part)) {
    const Expr *Array = Element->getBase()->IgnoreParenImpCasts();
    return Array->getType()->isArrayType() ? rootOf(*Array) : nullptr;
  }
  return isa<DeclRefExpr>(Part) ? Part : nullptr;
}

GlobalUses globalsIn(const FunctionDecl &Function) {
  GlobalUses Uses;
  std::vector<const Stmt *> Pending{Function.getBody()};
  llvm::SmallPtrSet<const Decl *, 8> Seen{Function.getCanonicalDecl()};
  auto Follow = [&](const Decl *D) {
    if (!D || !Seen.insert(D->getCanonicalDecl()).second)
      return;
    if (const auto *Callee = dyn_cast<FunctionDecl>(D))
      Pending.push_back(Callee->getBody());
    if (const auto *Variable = dyn_cast<VarDecl>(D);
        Variable && Variable->hasGlobalStorage()) {
      Uses.Named.insert(Variable->getCanonicalDecl());
      Pending.push_back(Variable->getAnyInitializer());
    }
  };
  while (!Pending.empty()) {
    const Stmt *S = Pending.back();
    Pending.pop_back();
    if (!S)
      continue;
    llvm::append_range(Pending, S->children());
    if (const auto *Name = dyn_cast<DeclRefExpr>(S))
      Follow(Name->getDecl());
    else if (const auto *Member = dyn_cast<MemberExpr>(S))
      Follow(Member->getMemberDecl());
    else if (const auto *Construct = dyn_cast<CXXConstructExpr>(S))
      Follow(Construct->getConstructor());
    else if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(S))
      Pending.push_back(Default->getExpr());
    const Expr *Target = assignedBy(*S);
    if (const Expr *Root = Target ? rootOf(*Target) : nullptr)
      if (const auto *Variable =
              dyn_cast<VarDecl>(cast<DeclRefExpr>(Root)->getDecl());
          Variable && Variable->hasGlobalStorage())
        Uses.Assigned.insert(Variable->getCanonicalDecl());
  }
  return Uses;
}

const Expr *closedInitialiser(const VarDecl &Variable) {
  int Budget = MaxClosedNodes;
  const Expr *Value = closedInitialiser(Variable, Budget);
  return Value && !findSideEffect(*Value) ? Value : nullptr;
}

} // namespace checkdp
