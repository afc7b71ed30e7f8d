#include "annotate/frontend/ast/Instances.h"
#include "clang/AST/DeclTemplate.h"
#include "llvm/ADT/SetVector.h"

using namespace clang;

namespace checkdp {
namespace {

using Functions =
    llvm::SetVector<const FunctionDecl *, std::vector<const FunctionDecl *>>;

void collect(const Decl &D, const FunctionDecl &Pattern, Functions &Into) {
  if (const auto *Function = dyn_cast<FunctionDecl>(&D)) {
    const FunctionDecl *From = Function->getTemplateInstantiationPattern();
    if (From && declaresSameEntity(From, &Pattern) && Function->isDefined() &&
        !Function->isTemplated())
      Into.insert(Function->getDefinition());
  } else if (const auto *Template = dyn_cast<FunctionTemplateDecl>(&D)) {
    for (const FunctionDecl *Instance : Template->specializations())
      collect(*Instance, Pattern, Into);
  } else if (const auto *Class = dyn_cast<ClassTemplateDecl>(&D)) {
    for (const CXXRecordDecl *Instance : Class->specializations())
      collect(*Instance, Pattern, Into);
  } else if (const auto *Scope = dyn_cast<DeclContext>(&D)) {
    for (const Decl *Member : Scope->decls())
      collect(*Member, Pattern, Into);
  }
}

} // namespace

std::vector<const FunctionDecl *> instancesOf(const FunctionDecl &Pattern) {
  assert(Pattern.isTemplated());
  // Instances hang from the outermost template, so start at its namespace.
  auto *Home =
      const_cast<DeclContext *>(Pattern.getEnclosingNamespaceContext());
  SmallVector<DeclContext *> Parts;
  Home->collectAllContexts(Parts);
  Functions Found;
  for (const DeclContext *Part : Parts)
    collect(*cast<Decl>(Part), Pattern, Found);
  return Found.takeVector();
}

} // namespace checkdp
