#include "annotate/frontend/ast/Escapes.h"
#include "annotate/frontend/ast/Parts.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclFriend.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"
#include "clang/CodeGen/ModuleBuilder.h"
#include "llvm/IR/Module.h"

using namespace clang;

namespace checkdp {
namespace {

class Search {
public:
  explicit Search(const Reach &Reached)
      : Generated(Reached.definitions().begin(), Reached.definitions().end()) {}

  llvm::DenseSet<const Decl *> Named;

  void visit(const Decl *D) {
    if (!D || Generated.contains(D) ||
        D->getASTContext().getSourceManager().isInSystemHeader(
            D->getLocation()))
      return;
    if (const auto *Function = dyn_cast<FunctionDecl>(D))
      visitFunction(*Function);
    else if (const auto *Variable = dyn_cast<VarDecl>(D))
      visitVariable(*Variable);
    else if (const auto *Template = dyn_cast<TemplateDecl>(D))
      visit(Template->getTemplatedDecl());
    else if (const auto *Friend = dyn_cast<FriendDecl>(D))
      visit(Friend->getFriendDecl());
    else if (const auto *Field = dyn_cast<FieldDecl>(D))
      visit(Field->getInClassInitializer());
    else if (const auto *Scope = dyn_cast<DeclContext>(D))
      for (const Decl *Inner : Scope->decls())
        visit(Inner);
  }

private:
  void visitFunction(const FunctionDecl &Function) {
    if (!Function.doesThisDeclarationHaveABody())
      return;
    visit(Function.getBody());
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Function))
      for (const CXXCtorInitializer *Member : Constructor->inits())
        visit(Member->getInit());
  }

  void visitVariable(const VarDecl &Variable) {
    // A constructor may keep the address of its object.
    if (Variable.hasInit() &&
        Variable.getType()->getBaseElementTypeUnsafe()->isRecordType() &&
        !Variable.hasConstantInitialization())
      Named.insert(Variable.getCanonicalDecl());
    visit(Variable.getInit());
  }

  void visit(const Stmt *Root) {
    forEachPart(Root, [&](const Stmt &S) {
      if (const auto *Name = dyn_cast<DeclRefExpr>(&S))
        Named.insert(Name->getDecl()->getCanonicalDecl());
      else if (const auto *Member = dyn_cast<MemberExpr>(&S))
        Named.insert(Member->getMemberDecl()->getCanonicalDecl());
      else if (const auto *Overloads = dyn_cast<OverloadExpr>(&S))
        for (const NamedDecl *Each : Overloads->decls())
          Named.insert(Each->getUnderlyingDecl()->getCanonicalDecl());
    });
  }

  llvm::DenseSet<const Decl *> Generated;
};

} // namespace

void markEscapes(llvm::Module &M, CodeGenerator &Generator, ASTContext &AST,
                 const Reach &Reached) {
  Search Found(Reached);
  for (const Decl *D : AST.getTranslationUnitDecl()->decls())
    Found.visit(D);
  for (llvm::GlobalObject &Each : M.global_objects()) {
    const Decl *D = Generator.GetDeclForMangledName(Each.getName());
    if (!D || !Found.Named.contains(D->getCanonicalDecl()) ||
        !Each.hasLocalLinkage())
      continue;
    if (auto *Function = dyn_cast<llvm::Function>(&Each))
      Function->addFnAttr(EscapesAttribute);
    else if (auto *Variable = dyn_cast<llvm::GlobalVariable>(&Each))
      Variable->addAttribute(EscapesAttribute);
  }
}

} // namespace checkdp
