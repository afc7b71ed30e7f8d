#include "annotate/frontend/ast/Expose.h"
#include "annotate/frontend/ast/Names.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "clang/Sema/Sema.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace checkdp {
namespace {

bool isExternTemplate(const auto &D) {
  return D.getTemplateSpecializationKind() ==
         TSK_ExplicitInstantiationDeclaration;
}

/// As if no `extern template` had named it.
void instantiateHere(auto &D, Edits &Log) {
  if (!isExternTemplate(D))
    return;
  D.setTemplateSpecializationKind(TSK_ImplicitInstantiation);
  Log.onUndo([&D] {
    D.setTemplateSpecializationKind(TSK_ExplicitInstantiationDeclaration);
  });
}

} // namespace

void defineLate(Sema &S, const FunctionDecl &Function) {
  auto &F = const_cast<FunctionDecl &>(Function);
  if (F.hasBody() || F.isDeleted() || F.isTrivial() || F.isTemplated() ||
      F.isInvalidDecl())
    return;
  const FunctionDecl *Pattern = F.getTemplateInstantiationPattern();
  if (!F.isDefaulted() && !(Pattern && Pattern->isDefined()))
    return;
  // The rest of the library's extern templates is compiled into the library.
  if (Pattern && isExternTemplate(F) && !Pattern->isInlined() &&
      isSystemFunction(F))
    return;
  // The user did not ask for this body, so its errors are not theirs.
  Edits Log;
  DiagnosticsEngine &Engine = S.getDiagnostics();
  Log.onUndo([&Engine, Was = Engine.getSuppressAllDiagnostics()] {
    Engine.setSuppressAllDiagnostics(Was);
  });
  Engine.setSuppressAllDiagnostics(true);
  const llvm::SaveAndRestore FileScope(S.TUScope, S.getCurScope());
  const DiagnosticErrorTrap Errors(Engine);
  instantiateHere(F, Log);
  S.MarkFunctionReferenced(F.getLocation(), &F);
  if (Pattern && !F.hasBody())
    S.InstantiateFunctionDefinition(F.getLocation(), &F);
  S.PerformPendingInstantiations();
  if (Errors.hasErrorOccurred())
    F.setInvalidDecl();
}

bool isLibraryWrapper(const FunctionDecl &Definition) {
  return !isExternTemplate(Definition) &&
         Definition.getASTContext().GetGVALinkageForFunction(&Definition) ==
             GVA_AvailableExternally &&
         isSystemFunction(Definition);
}

void exposeBody(FunctionDecl &Definition, Edits &Log) {
  for (FunctionDecl *Each : Definition.redecls())
    instantiateHere(*Each, Log);
  Log.onUndo([&Definition, WasInline = Definition.isInlined(),
              WasStrict = Definition.UsesFPIntrin()] {
    Definition.setImplicitlyInline(WasInline);
    Definition.setUsesFPIntrin(WasStrict);
  });
  // Clang generates a C99 inline body only when optimising.
  if (Definition.getASTContext().GetGVALinkageForFunction(&Definition) ==
      GVA_AvailableExternally)
    Definition.setImplicitlyInline(false);
  // With this, and an unknown rounding mode, Clang folds no arithmetic.
  Definition.setUsesFPIntrin(true);
}

void exposeVTable(const CXXRecordDecl &Class, Edits &Log) {
  instantiateHere(const_cast<CXXRecordDecl &>(Class), Log);
  // The vtable lives with the first virtual function that is not inline.
  ASTContext &AST = Class.getASTContext();
  while (auto *Key =
             const_cast<CXXMethodDecl *>(AST.getCurrentKeyFunction(&Class))) {
    if (Key->hasBody() || Key->isInlineSpecified())
      return;
    Log.onUndo([&AST, &Class, Key] {
      if (const CXXMethodDecl *Next = AST.getCurrentKeyFunction(&Class))
        AST.setNonKeyFunction(Next);
      Key->setInlineSpecified(false);
    });
    AST.setNonKeyFunction(Key);
    Key->setInlineSpecified(true);
  }
}

FunctionDecl *stubBody(const FunctionDecl &Function, Edits &Log) {
  const auto *Method = dyn_cast<CXXMethodDecl>(&Function);
  // A variadic function's thunk may be a copy of its body.
  if (!Method || Method->isVariadic() || Method->isDefaulted() ||
      (!Method->isVirtual() && !Method->hasBody()))
    return nullptr;
  ASTContext &AST = Function.getASTContext();
  // Clang keeps its answer, which the stub must not sway.
  AST.getCurrentKeyFunction(Method->getParent());
  const FunctionDecl *Definition = Function.getDefinition();
  auto *Stub = const_cast<FunctionDecl *>(Definition ? Definition : &Function);
  Log.onUndo([Stub, Body = Stub->getBody(), End = Stub->getEndLoc()] {
    Stub->setBody(Body);
    Stub->setRangeEnd(End);
  });
  const SourceLocation Where = Stub->getLocation();
  Stub->setBody(CompoundStmt::Create(AST, {}, {}, Where, Where));
  exposeBody(*Stub, Log);
  return Stub;
}

} // namespace checkdp
