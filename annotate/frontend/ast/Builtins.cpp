#include "annotate/frontend/ast/Builtins.h"
#include "annotate/frontend/ast/Names.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/Expr.h"
#include "clang/Basic/Builtins.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace checkdp {
namespace {

/// What Clang takes for granted of a library function.
bool isPresumed(const Attr *A) {
  return isa<BuiltinAttr>(A) ||
         (A->isImplicit() && isa<ConstAttr, PureAttr, NoThrowAttr>(A));
}

/// The user's definition of the library function that this is, or stands for.
FunctionDecl *ownDefinition(const ValueDecl &D) {
  const auto *Function = dyn_cast<FunctionDecl>(&D);
  if (!Function || !Function->getIdentifier() || !Function->isExternC())
    return nullptr;
  ASTContext &AST = D.getASTContext();
  StringRef Name = Function->getName();
  Name.consume_front("__builtin_");
  if (AST.Idents.get(("__builtin_" + Name).str()).getBuiltinID() == 0)
    return nullptr;
  for (NamedDecl *Found :
       AST.getTranslationUnitDecl()->lookup(&AST.Idents.get(Name)))
    if (auto *Own = dyn_cast<FunctionDecl>(Found);
        Own && Own->isExternC() && Own->isDefined() &&
        !isSystemFunction(*Own) &&
        AST.hasSameFunctionTypeIgnoringExceptionSpec(Own->getType(),
                                                     Function->getType()))
      return Own->getDefinition();
  return nullptr;
}

bool callsOwnBuiltin(const Stmt &Code, llvm::DenseSet<const Decl *> &Seen) {
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Code);
      Name && Seen.insert(Name->getDecl()).second) {
    if (ownDefinition(*Name->getDecl()))
      return true;
    const auto *Variable = dyn_cast<VarDecl>(Name->getDecl());
    const Expr *Value = Variable ? Variable->getAnyInitializer() : nullptr;
    return Value && callsOwnBuiltin(*Value, Seen);
  }
  return llvm::any_of(Code.children(), [&](const Stmt *Child) {
    return Child && callsOwnBuiltin(*Child, Seen);
  });
}

} // namespace

void forgetBuiltin(const FunctionDecl &Function, Edits &Log) {
  if (Function.getBuiltinID() == 0)
    return;
  for (FunctionDecl *Each : Function.redecls()) {
    if (!Each->hasAttrs())
      continue;
    Log.onUndo([Each, Was = Each->getAttrs()] { Each->getAttrs() = Was; });
    llvm::erase_if(Each->getAttrs(), isPresumed);
  }
}

void preferOwnDefinition(DeclRefExpr &Name, Edits &Log) {
  ValueDecl *Builtin = Name.getDecl();
  if (!Builtin->getIdentifier() ||
      !Builtin->getName().starts_with("__builtin_") ||
      !Builtin->getASTContext().getSourceManager().isInSystemHeader(
          Name.getLocation()))
    return;
  if (FunctionDecl *Own = ownDefinition(*Builtin)) {
    Log.onUndo([&Name, Builtin] { Name.setDecl(Builtin); });
    Name.setDecl(Own);
  }
}

void forgetBuiltinValue(VarDecl &Variable, Edits &Log) {
  // The language demands a value for these, so the user's object has it too.
  if (Variable.isConstexpr() ||
      (Variable.hasGlobalStorage() &&
       !Variable.getASTContext().getLangOpts().CPlusPlus))
    return;
  EvaluatedStmt *Known = Variable.getEvaluatedStmt();
  llvm::DenseSet<const Decl *> Seen;
  if (!Known || Known->Evaluated.isAbsent() ||
      !callsOwnBuiltin(*Variable.getInit(), Seen))
    return;
  Log.onUndo([Known, Was = *Known] { *Known = Was; });
  Known->WasEvaluated = Known->HasConstantInitialization = false;
  Known->CheckedForICEInit = true;
  Known->HasICEInit = false;
  Known->Evaluated = APValue();
}

void leaveConstancyOpen(ASTContext &AST, CallExpr &Call, Expr &Unknown,
                        Edits &Log) {
  assert(Call.getBuiltinCallee() == Builtin::BI__builtin_constant_p);
  if (Expr::EvalResult Answer;
      Call.EvaluateAsInt(Answer, AST) && Answer.Val.getInt() != 0)
    return;
  // Clang answers no for a pointer or a call, where gcc may say yes. The
  // argument is not evaluated, so any that Clang cannot fold will do.
  Log.replace(*std::next(Call.child_begin()), &Unknown);
}

} // namespace checkdp
