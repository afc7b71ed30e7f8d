// Follows the names in function bodies and initialisers. Calls that the source
// does not spell, such as a destructor's, are found later in the generated IR.

#include "annotate/ast/Reach.h"
#include "annotate/ast/Constants.h"
#include "annotate/ast/Effects.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"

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

Reach::~Reach() {
  for (const auto &Step : llvm::reverse(Undo))
    Step();
}

bool Reach::add(const Decl &D) {
  const size_t Before = Definitions.size();
  enqueue(&D);
  while (!Pending.empty()) {
    const Decl *Next = Pending.back();
    Pending.pop_back();
    if (const auto *Function = dyn_cast<FunctionDecl>(Next))
      visitFunction(*Function);
    else
      visitVariable(*cast<VarDecl>(Next));
  }
  return Definitions.size() != Before;
}

void Reach::enqueue(const Decl *D) {
  const auto *Variable = dyn_cast<VarDecl>(D);
  if ((isa<FunctionDecl>(D) || (Variable && Variable->hasGlobalStorage())) &&
      Seen.insert(D->getCanonicalDecl()).second)
    Pending.push_back(D);
}

void Reach::visitFunction(const FunctionDecl &Function) {
  if (const StandIn *Replacement = Synthesis.standInFor(Function)) {
    Trusted.push_back(&Function);
    if (Replacement->Function)
      enqueue(Replacement->Function);
    return;
  }
  auto *Definition = const_cast<FunctionDecl *>(Function.getDefinition());
  if (!Definition || !Definition->getBody() || Definition->isTemplated())
    return;
  const ASTContext &AST = Function.getASTContext();
  if (AST.GetGVALinkageForFunction(Definition) == GVA_AvailableExternally) {
    // The C library offers such bodies only when optimising or fortifying.
    if (AST.getSourceManager().isInSystemHeader(Definition->getLocation()))
      return;
    // Clang generates a C99 inline body only when optimising.
    Undo.emplace_back([Definition, Was = Definition->isInlined()] {
      Definition->setImplicitlyInline(Was);
    });
    Definition->setImplicitlyInline(false);
  }
  // With this, and an unknown rounding mode, Clang folds no arithmetic.
  Undo.emplace_back([Definition, Was = Definition->UsesFPIntrin()] {
    Definition->setUsesFPIntrin(Was);
  });
  Definition->setUsesFPIntrin(true);
  Definitions.push_back(Definition);
  visitStatements(Definition->getBody());
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Definition))
    for (const CXXCtorInitializer *Member : Constructor->inits())
      visitStatements(Member->getInit());
}

void Reach::visitVariable(const VarDecl &Variable) {
  auto *Definition = const_cast<VarDecl *>(Variable.getDefinition());
  if (!Definition)
    Definition = const_cast<VarDecl &>(Variable).getActingDefinition();
  Variables.push_back(Definition ? Definition : Variable.getMostRecentDecl());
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
    Undo.emplace_back([&Slot, Was = Slot] { Slot = Was; });
    Slot = Better;
  }
}

bool Reach::usesWhole(const VarDecl &Variable) const {
  return UsedWhole.contains(Variable.getCanonicalDecl());
}

/// Sees an expression before its parts.
void Reach::noteUse(const Stmt &S) {
  if (const auto *Member = dyn_cast<MemberExpr>(&S);
      Member && isa<FieldDecl>(Member->getMemberDecl()) &&
      !Member->getType()->getBaseElementTypeUnsafe()->isRecordType())
    Narrowed.insert(rootOf(*Member));
  if (const auto *Name = dyn_cast<DeclRefExpr>(&S);
      Name && !Narrowed.contains(Name))
    UsedWhole.insert(Name->getDecl()->getCanonicalDecl());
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
          visitData(*Variable);
    noteUse(*S);
    if (const auto *Name = dyn_cast<DeclRefExpr>(S))
      enqueue(Name->getDecl());
    else if (const auto *Member = dyn_cast<MemberExpr>(S))
      enqueue(Member->getMemberDecl());
    else if (const auto *Construct = dyn_cast<CXXConstructExpr>(S))
      enqueue(Construct->getConstructor());
    else if (auto *Argument = dyn_cast<CXXDefaultArgExpr>(S))
      Stack.push_back(Argument->getExpr());
    else if (auto *Initialiser = dyn_cast<CXXDefaultInitExpr>(S))
      Stack.push_back(Initialiser->getExpr());
    for (Stmt *&Child : S->children()) {
      if (Child)
        rewrite(Child, Data);
      Stack.push_back(Child);
    }
  }
}

} // namespace checkdp
