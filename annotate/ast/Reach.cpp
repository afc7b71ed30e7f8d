// Follows the names in function bodies and initialisers. Calls that the source
// does not spell, such as a destructor's, are found later in the generated IR.

#include "annotate/ast/Reach.h"
#include "annotate/ast/Effects.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace checkdp {
namespace {

/// The variable that an expression names, if it is no more than a name.
const VarDecl *namedVariable(const Expr &E) {
  if (const auto *Name = dyn_cast<DeclRefExpr>(E.IgnoreParens()))
    return dyn_cast<VarDecl>(Name->getDecl());
  return nullptr;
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
  if (!Definition || Definition->isStaticLocal())
    return;
  // What a constructor gives a global at start-up is not a known value.
  if (Definition->hasInit() && !Definition->hasConstantInitialization())
    return;
  Definitions.push_back(Definition);
  visitStatements(Definition->getInit());
}

/// Clang reads `const double rest = 1 - 0.7` as 0.30000000000000004, where the
/// model wants 3/10. So a use of such a constant becomes its initialiser.
void Reach::unfoldConstant(Stmt *&Slot) {
  const auto *Read = dyn_cast<ImplicitCastExpr>(Slot);
  if (!Read || Read->getCastKind() != CK_LValueToRValue ||
      !Read->getType()->isRealFloatingType())
    return;
  const VarDecl *Variable = namedVariable(*Read->getSubExpr());
  const Expr *Value = Variable ? closedInitialiser(*Variable) : nullptr;
  if (!Value)
    return;
  if (const auto *Folded = dyn_cast<ConstantExpr>(Value))
    Value = Folded->getSubExpr();
  Undo.emplace_back([&Slot, Was = Slot] { Slot = Was; });
  Slot = const_cast<Expr *>(Value);
  unfoldConstant(Slot);
}

void Reach::visitStatements(Stmt *Root) {
  std::vector<Stmt *> Stack{Root};
  while (!Stack.empty()) {
    Stmt *S = Stack.back();
    Stack.pop_back();
    if (!S)
      continue;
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
        unfoldConstant(Child);
      Stack.push_back(Child);
    }
  }
}

} // namespace checkdp
