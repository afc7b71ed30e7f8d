#include "annotate/frontend/ast/Lookup.h"
#include "annotate/frontend/ast/Names.h"
#include "annotate/frontend/syntax/Name.h"
#include "annotate/frontend/syntax/Syntax.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Sema/Lookup.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace checkdp {
namespace {

using Declarations = SmallVector<const NamedDecl *>;
using Functions = llvm::SmallSetVector<const FunctionDecl *, 4>;

DeclarationName declarationName(ASTContext &AST, StringRef Name) {
  for (int I = OO_None + 1; I < NUM_OVERLOADED_OPERATORS; ++I)
    if (const auto Kind = OverloadedOperatorKind(I);
        Name == std::string("operator") + getOperatorSpelling(Kind))
      return AST.DeclarationNames.getCXXOperatorName(Kind);
  return &AST.Idents.get(Name);
}

/// A class's inherited members are left out: annotating one would change it
/// for every other class that has it.
Declarations membersNamed(Sema &S, const DeclContext &Scope, StringRef Name) {
  const DeclarationName Wanted = declarationName(S.getASTContext(), Name);
  Declarations Found;
  if (Scope.isRecord() || !S.getLangOpts().CPlusPlus) {
    llvm::append_range(Found, Scope.lookup(Wanted));
    return Found;
  }
  LookupResult Result(S, Wanted, {}, Sema::LookupOrdinaryName);
  Result.suppressDiagnostics();
  S.LookupQualifiedName(Result, const_cast<DeclContext *>(&Scope));
  for (const NamedDecl *D : Result)
    Found.push_back(D->getUnderlyingDecl());
  return Found;
}

/// Whether `Written` spells the instance's arguments, or the first of them.
bool spellsArguments(StringRef Written, const TemplateArgumentList &Arguments,
                     const ASTContext &AST) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  printTemplateArgumentList(OS, Arguments.asArray(), AST.getPrintingPolicy());
  const std::string Actual = withoutSpaces(Text);
  return Actual == Written ||
         Actual.starts_with(Written.drop_back().str() + ",");
}

/// Null unless exactly one namespace or defined class is meant.
const DeclContext *scopeAmong(const Declarations &Found, StringRef Arguments) {
  llvm::SmallSetVector<const DeclContext *, 2> Scopes;
  auto Add = [&](const CXXRecordDecl *Class) {
    if (Class && Class->hasDefinition())
      Scopes.insert(Class->getDefinition());
  };
  for (const NamedDecl *D : Found) {
    const auto *Template = dyn_cast<ClassTemplateDecl>(D);
    if (!Arguments.empty()) {
      if (Template)
        for (const auto *Instance : Template->specializations())
          if (spellsArguments(Arguments, Instance->getTemplateArgs(),
                              D->getASTContext()))
            Add(Instance);
    } else if (Template) {
      Add(Template->getTemplatedDecl());
    } else if (const auto *Alias = dyn_cast<TypedefNameDecl>(D)) {
      Add(Alias->getUnderlyingType()->getAsCXXRecordDecl());
    } else if (const auto *Space = dyn_cast<NamespaceDecl>(D)) {
      Scopes.insert(Space->getPrimaryContext());
    } else {
      Add(dyn_cast<CXXRecordDecl>(D));
    }
  }
  return Scopes.size() == 1 ? Scopes.front() : nullptr;
}

const FunctionDecl *firstWritten(const FunctionDecl &Function) {
  const FunctionDecl *First = Function.getMostRecentDecl();
  while (First->getPreviousDecl() && !First->getPreviousDecl()->isImplicit())
    First = First->getPreviousDecl();
  return First;
}

Functions functionsAmong(const Declarations &Found, StringRef Arguments) {
  Functions Result;
  for (const NamedDecl *D : Found) {
    if (Arguments.empty() && D->getAsFunction())
      Result.insert(firstWritten(*D->getAsFunction()));
    if (const auto *Template = dyn_cast<FunctionTemplateDecl>(D);
        Template && !Arguments.empty())
      for (const FunctionDecl *Instance : Template->specializations())
        if (spellsArguments(Arguments,
                            *Instance->getTemplateSpecializationArgs(),
                            D->getASTContext()))
          Result.insert(firstWritten(*Instance));
  }
  return Result;
}

bool hasSignature(const FunctionDecl &Function, StringRef Signature) {
  return withoutSpaces(signatureOf(Function, false)) == Signature ||
         withoutSpaces(signatureOf(Function, true)) == Signature;
}

/// A name for each overload. Templates that differ only in their constraints
/// are told apart by their instances.
std::string choicesAmong(const Functions &Overloads) {
  std::vector<std::string> Choices;
  auto Offer = [&](const FunctionDecl &F, bool Canonical) {
    const std::string Name = instanceName(F);
    const std::string Whole = Name + signatureOf(F, Canonical);
    Choices.push_back(StringRef(Name).contains(',') ? "'(" + Whole + ")'"
                                                    : "'" + Whole + "'");
  };
  for (const FunctionDecl *F : Overloads) {
    const std::string Signature = withoutSpaces(signatureOf(*F, false));
    const bool IsShared = llvm::any_of(Overloads, [&](const auto *Other) {
      return Other != F && hasSignature(*Other, Signature);
    });
    if (const auto *Template = F->getDescribedFunctionTemplate();
        Template && IsShared)
      for (const FunctionDecl *Instance : Template->specializations())
        Offer(*Instance, /*Canonical=*/true);
    else
      Offer(*F, /*Canonical=*/IsShared);
  }
  return Choices.empty() ? "an instance that this file uses, as in 'f<int>'"
                         : llvm::join(Choices, " or ");
}

std::string notFound(const DeclContext &Scope, const FunctionName::Part &Part,
                     bool IsDeclared, const std::string &Kind) {
  if (IsDeclared && !Part.Arguments.empty())
    return "this file has no one instance '" + Part.Name + Part.Arguments +
           "'; write the arguments without typedefs and with their "
           "namespaces, or leave them out to name every instance";
  const auto *Named = dyn_cast<NamedDecl>(&Scope);
  std::string Message = (Named ? "'" + sourceName(*Named) + "'" : "this file") +
                        " declares no " + Kind + " '" + Part.Name + "'";
  std::vector<std::string> Names;
  for (const Decl *D : Scope.noload_decls())
    if (const auto *Member = dyn_cast<NamedDecl>(D);
        Member && Member->getIdentifier())
      Names.push_back(Member->getNameAsString());
  if (const std::string Near = nearestName(Part.Name, Names); !Near.empty())
    return Message + "; did you mean '" + Near + "'?";
  if (const auto *Class = dyn_cast<CXXRecordDecl>(&Scope);
      Class && Class->getNumBases() != 0)
    Message += "; if it is inherited, name the class that declares it";
  return Message;
}

} // namespace

std::variant<const FunctionDecl *, std::string>
findFunction(Sema &S, const DeclContext &From, const std::string &Written) {
  const std::optional<FunctionName> Name = parseFunctionName(Written);
  if (!Name)
    return "'" + Written + "' is not the name of a function";
  const DeclContext *Scope = From.getEnclosingNamespaceContext();
  while (!Scope->isTranslationUnit() &&
         (Name->IsGlobal ||
          membersNamed(S, *Scope, Name->Parts.front().Name).empty()))
    Scope = Scope->getParent()->getEnclosingNamespaceContext();
  for (const FunctionName::Part &Part : ArrayRef(Name->Parts).drop_back()) {
    const Declarations Found = membersNamed(S, *Scope, Part.Name);
    const DeclContext *Inner = scopeAmong(Found, Part.Arguments);
    if (!Inner)
      return notFound(*Scope, Part, !Found.empty(), "namespace or class");
    Scope = Inner;
  }
  const FunctionName::Part &Last = Name->Parts.back();
  const Declarations Found = membersNamed(S, *Scope, Last.Name);
  const Functions Overloads = functionsAmong(Found, Last.Arguments);
  if (Overloads.empty())
    return notFound(*Scope, Last, !Found.empty(), "function");
  Functions Chosen = Overloads;
  if (!Name->Signature.empty())
    Chosen.remove_if(
        [&](const auto *F) { return !hasSignature(*F, Name->Signature); });
  if (Chosen.size() == 1)
    return Chosen.front();
  return "'" + Written + "' " +
         (Chosen.empty() ? "matches no declaration" : "is overloaded") +
         "; write " + choicesAmong(Overloads);
}

} // namespace checkdp
