#include "annotate/frontend/ast/Names.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace checkdp {
namespace {

PrintingPolicy policyFor(const Decl &D) {
  PrintingPolicy Policy = D.getASTContext().getPrintingPolicy();
  Policy.SuppressUnwrittenScope = true;
  return Policy;
}

bool isInSystemHeader(const Decl &D) {
  return D.getASTContext().getSourceManager().isInSystemHeader(D.getLocation());
}

std::string ownName(const NamedDecl &D) {
  if (isa<CXXConstructorDecl, CXXDestructorDecl>(D))
    return (isa<CXXDestructorDecl>(D) ? "~" : "") +
           ownName(*cast<CXXMethodDecl>(D).getParent());
  if (D.getDeclName())
    return D.getNameAsString();
  if (const auto *Tag = dyn_cast<TagDecl>(&D))
    if (const TypedefNameDecl *Alias = Tag->getTypedefNameForAnonDecl())
      return Alias->getNameAsString();
  const auto *Class = dyn_cast<CXXRecordDecl>(&D);
  return Class && Class->isLambda() ? "(lambda)" : "(unnamed)";
}

} // namespace

std::string sourceName(const NamedDecl &D) {
  std::string Name;
  llvm::raw_string_ostream Stream(Name);
  D.printQualifiedName(Stream, policyFor(D));
  return Name;
}

std::string instanceName(const FunctionDecl &Function) {
  std::string Name;
  llvm::raw_string_ostream Stream(Name);
  Function.getNameForDiagnostic(Stream, policyFor(Function),
                                /*Qualified=*/true);
  return Name;
}

std::string templateName(const NamedDecl &D) {
  std::string Name = ownName(D);
  // A function with C linkage is the same one in every namespace.
  if (const auto *Function = dyn_cast<FunctionDecl>(&D);
      Function && Function->isExternC())
    return Name;
  for (const DeclContext *C = D.getDeclContext(); C; C = C->getParent()) {
    const auto *Space = dyn_cast<NamespaceDecl>(C);
    if (Space && (Space->isInline() || Space->isAnonymousNamespace()))
      continue;
    if (const auto *Outer = dyn_cast<NamedDecl>(C))
      Name.insert(0, ownName(*Outer) + "::");
  }
  return Name;
}

std::string signatureOf(const FunctionDecl &Function, bool Canonical) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  OS << '(';
  llvm::interleaveComma(Function.parameters(), OS, [&](const ParmVarDecl *P) {
    const QualType Type =
        Canonical ? P->getType().getCanonicalType() : P->getType();
    Type.getUnqualifiedType().print(OS, policyFor(Function));
  });
  if (Function.isVariadic())
    OS << (Function.param_empty() ? "..." : ", ...");
  OS << ')';
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Function)) {
    OS << (Method->isConst() ? " const" : "")
       << (Method->isVolatile() ? " volatile" : "");
    if (Method->getRefQualifier() != RQ_None)
      OS << (Method->getRefQualifier() == RQ_LValue ? " &" : " &&");
  }
  return Text;
}

bool isSystemFunction(const FunctionDecl &Function) {
  const FunctionDecl *Pattern = Function.getTemplateInstantiationPattern();
  const FunctionDecl &Written = Pattern ? *Pattern : Function;
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Written);
      Method && Method->isImplicit()) {
    const CXXRecordDecl *Class = Method->getParent();
    const CXXRecordDecl *Template = Class->getTemplateInstantiationPattern();
    return isInSystemHeader(Template ? *Template : *Class);
  }
  if (const FunctionDecl *Definition = Written.getDefinition())
    return isInSystemHeader(*Definition);
  return Written.getBuiltinID() != 0 ||
         Written.isReplaceableGlobalAllocationFunction() ||
         llvm::any_of(Written.redecls(), [](const FunctionDecl *D) {
           return isInSystemHeader(*D);
         });
}

std::string libraryName(const RecordDecl &Record) {
  const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(&Record);
  if (!Class)
    return "";
  // A user's specialisation need not behave as the template does.
  const CXXRecordDecl *Pattern = Class->getTemplateInstantiationPattern();
  if (!isInSystemHeader(Pattern ? *Pattern : *Class))
    return "";
  std::string Name = templateName(*Class);
  return Name.starts_with("std::") ? Name : "";
}

} // namespace checkdp
