// Registers the attribute with Clang and records its uses.

#include "annotate/frontend/ast/Attribute.h"
#include "annotate/frontend/ast/Lookup.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/Lex/ExternalPreprocessorSource.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Sema/ParsedAttr.h"
#include "clang/Sema/Sema.h"
#include "llvm/ADT/SetVector.h"
#include <list>

using namespace clang;

namespace checkdp {
namespace {

/// What every macro in <checkdp.h> expands to.
constexpr StringRef InnerMacro = "CHECKDP_ANNOTATE";

/// DP_ANNOTATE declares this function again, with the name as an annotation
/// before the others.
bool holdsName(const FunctionDecl *Function) {
  return Function->getIdentifier() && Function->getName() == "checkdp_annotate";
}

/// Clang makes one attribute handler for the process and gives it no state.
thread_local AnnotationTable *ActiveTable = nullptr;

/// A precompiled header keeps only the syntax tree, so there an annotation
/// travels in `swift_attr`, which holds any text and generates no code.
constexpr StringRef CarrierPrefix = "checkdp.1\n";

void addCarrier(ASTContext &AST, Decl &D, const RawAnnotation &A) {
  const std::string Text =
      CarrierPrefix.str() + A.Macro + "\n" + A.Written + "\n" + A.Expanded;
  D.addAttr(SwiftAttrAttr::CreateImplicit(AST, Text, SourceRange(A.Where)));
}

void readCarriers(const FunctionDecl &D, std::vector<RawAnnotation> &Into) {
  for (const auto *Carrier : D.specific_attrs<SwiftAttrAttr>()) {
    StringRef Text = Carrier->getAttribute();
    if (Carrier->isInherited() || !Text.consume_front(CarrierPrefix))
      continue;
    const auto [Macro, Rest] = Text.split('\n');
    const auto [Written, Expanded] = Rest.split('\n');
    Into.push_back({Macro.str(), Written.str(), Expanded.str(),
                    Carrier->getLocation(), &D});
  }
}

/// Reading all of a precompiled header is slow, so `Load` makes it a choice.
void forEachFunction(const DeclContext &Context, bool Load,
                     llvm::function_ref<void(FunctionDecl &)> Visit) {
  for (Decl *D : Load ? Context.decls() : Context.noload_decls()) {
    if (FunctionDecl *Function = D->getAsFunction())
      Visit(*Function);
    else if (const auto *Template = dyn_cast<ClassTemplateDecl>(D))
      forEachFunction(*Template->getTemplatedDecl(), Load, Visit);
    else if (const auto *Inner = dyn_cast<DeclContext>(D))
      forEachFunction(*Inner, Load, Visit);
  }
}

/// Null unless <checkdp.h> was included, perhaps in a precompiled header.
const MacroInfo *findInnerMacro(Preprocessor &PP) {
  IdentifierInfo *Name = PP.getIdentifierInfo(InnerMacro);
  if (Name->isOutOfDate())
    PP.getExternalSource()->updateOutOfDateIdentifier(*Name);
  return PP.getMacroInfo(Name);
}

std::string stringArgument(const ParsedAttr &Attribute, unsigned Index) {
  if (!Attribute.isArgExpr(Index))
    return "";
  const auto *Literal = dyn_cast<StringLiteral>(
      Attribute.getArgAsExpr(Index)->IgnoreParenCasts());
  return Literal ? Literal->getBytes().str() : "";
}

class AnnotationAttribute : public ParsedAttrInfo {
public:
  AnnotationAttribute() {
    static constexpr Spelling Names[] = {
        {ParsedAttr::AS_GNU, "checkdp_annotation"}};
    Spellings = Names;
    NumArgs = 3;
  }

  AttrHandling handleDeclAttribute(Sema &S, Decl *D,
                                   const ParsedAttr &Attribute) const override {
    const RawAnnotation Annotation{
        stringArgument(Attribute, 0), stringArgument(Attribute, 1),
        stringArgument(Attribute, 2),
        S.getSourceManager().getExpansionLoc(Attribute.getLoc()),
        dyn_cast<FunctionDecl>(D)};
    if (!Annotation.On)
      return AttributeApplied; // See reportLost.
    if (S.getLangOpts().CompilingPCH || S.getLangOpts().isCompilingModule())
      addCarrier(S.getASTContext(), *D, Annotation);
    if (ActiveTable)
      ActiveTable->add(Annotation);
    return AttributeApplied;
  }
};

const ParsedAttrInfoRegistry::Add<AnnotationAttribute>
    Registration("checkdp_annotation", "an annotation from <checkdp.h>");

class ExpansionRecorder : public PPCallbacks {
public:
  ExpansionRecorder(Preprocessor &PP, std::vector<SourceLocation> &Into)
      : PP(PP), Macro(PP.getIdentifierInfo(InnerMacro)), Into(Into) {}

  void MacroExpands(const Token &Name, const MacroDefinition & /*Definition*/,
                    SourceRange Range,
                    const MacroArgs * /*Arguments*/) override {
    const SourceManager &Sources = PP.getSourceManager();
    const SourceLocation Where = Sources.getExpansionLoc(Name.getLocation());
    if (Name.getIdentifierInfo()->isStr("DP_ANNOTATE"))
      ByName = Sources.getExpansionRange(Range).getAsRange();
    // The annotations inside DP_ANNOTATE end up at its place, not their own.
    const bool IsHeld = ByName.getBegin() < Where && Where < ByName.getEnd();
    if (Name.getIdentifierInfo() == Macro && !IsHeld)
      Into.push_back(Where);
  }

private:
  const Preprocessor &PP;
  SourceRange ByName; ///< The latest use of DP_ANNOTATE.
  const IdentifierInfo *Macro;
  std::vector<SourceLocation> &Into;
};

} // namespace

std::string RawAnnotation::str() const {
  constexpr size_t Longest = 80;
  if (is(AnnotationSyntax::Release))
    return Macro;
  return Macro + "(" + Written.substr(0, Longest) +
         (Written.size() > Longest ? "...)" : ")");
}

bool RawAnnotation::is(AnnotationSyntax::KindType Kind) const {
  const std::optional<AnnotationSyntax> Syntax = classifyAnnotation(Macro);
  return Syntax && Syntax->Kind == Kind;
}

AnnotationTable::AnnotationTable(Preprocessor &PP) : PP(PP) {
  ActiveTable = this;
  PP.addPPCallbacks(std::make_unique<ExpansionRecorder>(PP, Expansions));
}

AnnotationTable::~AnnotationTable() {
  if (ActiveTable == this)
    ActiveTable = nullptr;
}

void AnnotationTable::add(RawAnnotation Annotation) {
  ByDeclaration[Annotation.On].push_back(std::move(Annotation));
}

std::vector<RawAnnotation>
AnnotationTable::on(const FunctionDecl &Declaration) const {
  std::vector<RawAnnotation> Result = ByDeclaration.lookup(&Declaration);
  if (Result.empty())
    readCarriers(Declaration, Result);
  return Result;
}

void AnnotationTable::resolveName(Sema &S, const FunctionDecl &Holder) {
  std::vector<RawAnnotation> Held = on(Holder);
  auto IsName = [](const RawAnnotation &A) { return A.Macro == "DP_ANNOTATE"; };
  const auto Name = llvm::find_if(Held, IsName);
  if (Name == Held.end())
    return;
  auto Target = findFunction(S, *Holder.getDeclContext(), Name->Expanded);
  if (Held.size() == 1)
    Target = "no annotation follows the name";
  if (const auto *Problem = std::get_if<std::string>(&Target)) {
    DiagnosticsEngine &Engine = PP.getDiagnostics();
    Engine.Report(Name->Where, Engine.getCustomDiagID(DiagnosticsEngine::Error,
                                                      "in DP_ANNOTATE: %0"))
        << *Problem;
    return;
  }
  Held.erase(Name);
  for (RawAnnotation &A : Held) {
    A.On = std::get<const FunctionDecl *>(Target);
    ByName[A.On->getFirstDecl()].push_back(A);
  }
}

void AnnotationTable::resolveNames(Sema &S) {
  assert(ByName.empty() && "the names are resolved already");
  for (const FunctionDecl *Function : declared(S.getASTContext())) {
    if (!holdsName(Function))
      continue;
    std::vector<const FunctionDecl *> Holders;
    for (const FunctionDecl *D = Function->getMostRecentDecl(); D;
         D = D->getPreviousDecl())
      Holders.push_back(D);
    for (const FunctionDecl *Holder : llvm::reverse(Holders))
      resolveName(S, *Holder);
  }
}

std::vector<const FunctionDecl *>
AnnotationTable::functions(ASTContext &AST) const {
  std::vector<const FunctionDecl *> Result = declared(AST);
  std::erase_if(Result, holdsName);
  for (const auto &[Function, Annotations] : ByName)
    if (!llvm::is_contained(Result, Function))
      Result.push_back(Function);
  return Result;
}

std::vector<const FunctionDecl *>
AnnotationTable::declared(ASTContext &AST) const {
  llvm::SetVector<const FunctionDecl *, std::vector<const FunctionDecl *>>
      Result;
  const bool Load = findInnerMacro(PP) != nullptr;
  if (AST.getExternalSource())
    forEachFunction(*AST.getTranslationUnitDecl(), Load, [&](FunctionDecl &D) {
      if (D.hasAttr<SwiftAttrAttr>())
        Result.insert(D.getFirstDecl());
    });
  for (const auto &[Declaration, Annotations] : ByDeclaration)
    Result.insert(Declaration->getFirstDecl());
  return Result.takeVector();
}

std::vector<RawAnnotation>
AnnotationTable::of(const FunctionDecl &Function) const {
  std::vector<RawAnnotation> Result;
  const FunctionDecl *Primary =
      Function.getTemplateInstantiationPattern(/*ForDefinition=*/false);
  const FunctionDecl *Pattern =
      Function.getTemplateInstantiationPattern(/*ForDefinition=*/true);
  const bool IsOwn =
      Function.getTemplateSpecializationKind() == TSK_ExplicitSpecialization;
  if (!Pattern)
    Pattern = Primary && !IsOwn ? Primary : &Function;
  for (const FunctionDecl *D : Pattern->redecls())
    llvm::append_range(Result, on(*D));
  llvm::append_range(Result, ByName.lookup(Pattern->getFirstDecl()));
  if (Pattern->getFirstDecl() != Function.getFirstDecl())
    llvm::append_range(Result, ByName.lookup(Function.getFirstDecl()));
  // A specialisation has a body of its own, which need not draw as the
  // template's does. It is safe to say that it publishes as much.
  if (IsOwn && Primary && Primary->getFirstDecl() != Function.getFirstDecl() &&
      Result.empty())
    llvm::copy_if(of(*Primary), std::back_inserter(Result), [](const auto &A) {
      return A.is(AnnotationSyntax::Release);
    });
  const SourceManager &Sources = Function.getASTContext().getSourceManager();
  // Annotations that one macro expands to share a place, and keep their order.
  std::list<RawAnnotation> Sorted(Result.begin(), Result.end());
  Sorted.sort([&](const auto &A, const auto &B) {
    return Sources.isBeforeInTranslationUnit(A.Where, B.Where);
  });
  return {Sorted.begin(), Sorted.end()};
}

void AnnotationTable::reportLost() const {
  DiagnosticsEngine &Engine = PP.getDiagnostics();
  const MacroInfo *Macro = findInnerMacro(PP);
  if (Macro && Macro->tokens_empty()) {
    Engine.Report(Engine.getCustomDiagID(
        DiagnosticsEngine::Error,
        "<checkdp.h> was precompiled without the checkdp plugin, so its "
        "annotations are lost; build the precompiled header with the plugin"));
    return;
  }
  llvm::DenseSet<SourceLocation> Seen;
  for (const auto &[Declaration, Annotations] : ByDeclaration)
    for (const RawAnnotation &A : Annotations)
      Seen.insert(A.Where);
  for (const SourceLocation Where : Expansions)
    if (Seen.insert(Where).second)
      Engine.Report(Where, Engine.getCustomDiagID(
                               DiagnosticsEngine::Error,
                               "a checkdp annotation must stand before the "
                               "declaration of a function"));
}

Location presumedLocation(const SourceManager &Sources, SourceLocation Where) {
  const PresumedLoc Place = Sources.getPresumedLoc(Where);
  if (Place.isInvalid())
    return {};
  return {Place.getFilename(), Place.getLine(), Place.getColumn()};
}

} // namespace checkdp
