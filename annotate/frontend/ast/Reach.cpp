// Follows the names in function bodies and initialisers, and the calls that the
// source does not spell. One that is missed here is found in the generated IR,
// at the price of generating it again.

#include "annotate/frontend/ast/Reach.h"
#include "annotate/frontend/ast/Builtins.h"
#include "annotate/frontend/ast/Constants.h"
#include "annotate/frontend/ast/Expose.h"
#include "annotate/frontend/ast/Names.h"
#include "annotate/frontend/ast/Parts.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/Builtins.h"
#include "clang/Sema/Sema.h"

using namespace clang;

namespace checkdp {
namespace {

/// Clang makes such an initialiser into data, and generates no code for it.
bool isInitialisedByData(const VarDecl &Variable) {
  if (!Variable.hasInit())
    return false;
  if (Variable.hasGlobalStorage())
    return Variable.hasConstantInitialization();
  return Variable.getType()->isAggregateType() &&
         Variable.getInit()->isConstantInitializer(Variable.getASTContext(),
                                                   /*ForRef=*/false);
}

} // namespace

bool keepsBody(const FunctionDecl &Function, const StandIn &Replacement) {
  // A variadic function's thunk may be a copy of its body, and no release.
  const auto *Method = dyn_cast<CXXMethodDecl>(&Function);
  return Replacement.Function && !Replacement.Noise &&
         !(Method && Method->isVirtual() && Method->isVariadic());
}

bool Reach::add(const Decl &D) {
  const size_t Before = Definitions.size() + Trusted.size();
  enqueue(&D);
  while (!Pending.empty()) {
    const Decl *Next = Pending.back();
    Pending.pop_back();
    if (const auto *Function = dyn_cast<FunctionDecl>(Next))
      visitFunction(*Function);
    else
      visitVariable(*cast<VarDecl>(Next));
  }
  return Definitions.size() + Trusted.size() != Before;
}

void Reach::enqueue(const Decl *D) {
  if (!D)
    return;
  const auto *Variable = dyn_cast<VarDecl>(D);
  if ((isa<FunctionDecl>(D) || (Variable && Variable->hasGlobalStorage())) &&
      Seen.insert(D->getCanonicalDecl()).second)
    Pending.push_back(D);
}

void Reach::enqueueDestructor(QualType Type) {
  const CXXRecordDecl *Class =
      Type.isNull() ? nullptr
                    : Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (Class && Class->hasDefinition() && !Class->hasTrivialDestructor())
    enqueue(Class->getDestructor());
}

void Reach::enqueueUses(const Stmt &S) {
  if (const auto *Value = dyn_cast<Expr>(&S); Value && Value->isPRValue())
    enqueueDestructor(Value->getType());
  if (const auto *Name = dyn_cast<DeclRefExpr>(&S)) {
    enqueue(Name->getDecl());
  } else if (const auto *Member = dyn_cast<MemberExpr>(&S)) {
    enqueue(Member->getMemberDecl());
  } else if (const auto *Construct = dyn_cast<CXXConstructExpr>(&S)) {
    enqueue(Construct->getConstructor());
  } else if (const auto *Inherit = dyn_cast<CXXInheritedCtorInitExpr>(&S)) {
    enqueue(Inherit->getConstructor());
  } else if (const auto *New = dyn_cast<CXXNewExpr>(&S)) {
    enqueue(New->getOperatorNew());
    enqueue(New->getOperatorDelete());
  } else if (const auto *Delete = dyn_cast<CXXDeleteExpr>(&S)) {
    enqueue(Delete->getOperatorDelete());
    enqueueDestructor(Delete->getDestroyedType());
  }
}

void Reach::visitClass(const CXXRecordDecl &Class) {
  if (!Class.isDynamicClass() || !Seen.insert(Class.getCanonicalDecl()).second)
    return;
  Classes.push_back(&Class);
  for (const CXXMethodDecl *Method : Class.methods())
    if (Method->isVirtual() && !Method->isPureVirtual())
      enqueue(Method);
  for (const CXXBaseSpecifier &Base : Class.bases())
    visitClass(*Base.getType()->getAsCXXRecordDecl());
}

/// A constructor destroys the parts that it has made when a later one throws.
void Reach::visitStructor(const CXXMethodDecl &Definition) {
  const CXXRecordDecl &Class = *Definition.getParent();
  visitClass(Class);
  for (const CXXBaseSpecifier &Base :
       llvm::concat<const CXXBaseSpecifier>(Class.bases(), Class.vbases()))
    enqueueDestructor(Base.getType());
  for (const FieldDecl *Field : Class.fields())
    enqueueDestructor(Field->getType());
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Definition))
    for (const CXXCtorInitializer *Member : Constructor->inits())
      visitStatements(Member->getInit());
  else
    enqueue(cast<CXXDestructorDecl>(Definition).getOperatorDelete());
}

void Reach::visitAlias(const FunctionDecl &Alias) {
  ASTContext &AST = Alias.getASTContext();
  Definitions.push_back(const_cast<FunctionDecl *>(&Alias));
  for (const NamedDecl *Target : AST.getTranslationUnitDecl()->lookup(
           &AST.Idents.get(Alias.getAttr<AliasAttr>()->getAliasee())))
    enqueue(Target);
}

void Reach::visitFunction(const FunctionDecl &Function) {
  if (const StandIn *Replacement = Synthesis.standInFor(Function)) {
    forgetBuiltin(Function, Log);
    Trusted.push_back(&Function);
    if (Replacement->Function)
      enqueue(Replacement->Function);
    if (!keepsBody(Function, *Replacement))
      return;
  }
  // What only `sizeof` names, such as std::declval, may have no valid body.
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Function);
      Function.isUsed() || (Method && Method->isVirtual()))
    defineLate(Analysis, Function);
  auto *Definition = const_cast<FunctionDecl *>(Function.getDefinition());
  if (Definition && Definition->hasAttr<AliasAttr>())
    visitAlias(*Definition);
  if (!Definition || !Definition->getBody() || Definition->isTemplated() ||
      Definition->isInvalidDecl() || isLibraryWrapper(*Definition))
    return;
  if (!isSystemFunction(*Definition))
    forgetBuiltin(*Definition, Log);
  Definitions.push_back(Definition);
  visitStatements(Definition->getBody());
  if (isa<CXXConstructorDecl, CXXDestructorDecl>(Definition))
    visitStructor(*cast<CXXMethodDecl>(Definition));
}

void Reach::visitBuiltin(Stmt &S) {
  if (auto *Name = dyn_cast<DeclRefExpr>(&S))
    preferOwnDefinition(*Name, Log);
  if (auto *Call = dyn_cast<CallExpr>(&S);
      Call && Call->getBuiltinCallee() == Builtin::BI__builtin_constant_p)
    leaveConstancyOpen(Analysis.getASTContext(), *Call,
                       *Synthesis.unknownNumber(Call->getExprLoc()), Log);
}

void Reach::visitLocal(VarDecl &Variable) {
  forgetBuiltinValue(Variable, Log);
  enqueue(&Variable);
  enqueueDestructor(Variable.getType());
  if (const auto *Cleanup = Variable.getAttr<CleanupAttr>())
    enqueue(Cleanup->getFunctionDecl());
  if (const auto *Parts = dyn_cast<DecompositionDecl>(&Variable))
    for (const BindingDecl *Part : Parts->bindings())
      if (VarDecl *Holder = Part->getHoldingVar())
        visitStatements(Holder->getInit());
  visitData(Variable);
}

void Reach::visitVariable(const VarDecl &Variable) {
  auto *Definition = const_cast<VarDecl *>(Variable.getDefinition());
  if (!Definition)
    Definition = const_cast<VarDecl &>(Variable).getActingDefinition();
  Variables.push_back(Definition ? Definition : Variable.getMostRecentDecl());
  if (Definition)
    forgetBuiltinValue(*Definition, Log);
  // What a constructor gives a global at start-up is not a known value.
  if (!Definition || Definition->isStaticLocal() ||
      (Definition->hasInit() && !isInitialisedByData(*Definition)))
    return;
  Definitions.push_back(Definition);
  visitData(*Definition);
}

void Reach::visitData(VarDecl &Variable) {
  if (!isInitialisedByData(Variable))
    return;
  rewrite(*Variable.getInitAddress(), &Variable);
  visitStatements(Variable.getInit(), &Variable);
}

void Reach::rewrite(Stmt *&Slot, const VarDecl *Data) {
  for (;;) {
    Expr *Better = Data ? foldExactly(Data->getASTContext(), *Slot)
                        : unfoldConstant(*Slot);
    if (!Better)
      return;
    Log.replace(Slot, Better);
  }
}

/// A whole default argument or member initialiser is in no slot of a parent.
void Reach::unfoldInPlace(Stmt &Read) {
  if (Expr *Value = unfoldConstant(Read))
    Log.replace(*Read.child_begin(),
                new (Analysis.getASTContext()) MaterializeTemporaryExpr(
                    Value->getType(), Value, /*BoundToLvalueReference=*/true));
}

void Reach::visitStatements(Stmt *Root, const VarDecl *Data) {
  std::vector<Stmt *> Stack{Root};
  while (!Stack.empty()) {
    Stmt *S = Stack.back();
    Stack.pop_back();
    if (!S)
      continue;
    if (auto *Declaration = dyn_cast<DeclStmt>(S))
      for (Decl *D : Declaration->decls())
        if (auto *Variable = dyn_cast<VarDecl>(D))
          visitLocal(*Variable);
    if (!Data) {
      unfoldInPlace(*S);
      visitBuiltin(*S);
    }
    enqueueUses(*S);
    // A lambda's body may be a template, and is visited when it is called.
    const auto *Lambda = dyn_cast<LambdaExpr>(S);
    if (Lambda && !Lambda->isGenericLambda())
      enqueue(Lambda->getCallOperator());
    Stack.push_back(hiddenPart(*S));
    for (Stmt *&Child : S->children()) {
      if (!Child || (Lambda && Child == Lambda->getBody()))
        continue;
      rewrite(Child, Data);
      Stack.push_back(Child);
    }
  }
}

} // namespace checkdp
