// Runs a second code generator over the claims and what they reach.

#include "annotate/frontend/ast/Annotate.h"
#include "annotate/frontend/ast/Addresses.h"
#include "annotate/frontend/ast/Compat.h"
#include "annotate/frontend/ast/Effects.h"
#include "annotate/frontend/ast/Escapes.h"
#include "annotate/frontend/ast/Expose.h"
#include "annotate/frontend/ast/Instances.h"
#include "annotate/frontend/ast/Names.h"
#include "annotate/frontend/ast/Operands.h"
#include "annotate/frontend/ast/Parameters.h"
#include "annotate/frontend/ast/Reach.h"
#include "annotate/frontend/ast/Symbols.h"
#include "annotate/frontend/ast/Trusted.h"
#include "annotate/frontend/ir/Arithmetic.h"
#include "annotate/frontend/ir/Entry.h"
#include "annotate/frontend/ir/PlainCalls.h"
#include "annotate/frontend/ir/Reachable.h"
#include "annotate/frontend/ir/StandIns.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "clang/AST/GlobalDecl.h"
#include "clang/CodeGen/ModuleBuilder.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace checkdp {
namespace {

/// The user's language, without the options that instrument code or loosen
/// arithmetic. Macros have done their work by now, and stay as they were.
LangOptions plainLanguage(LangOptions Language) {
  Language.Sanitize.clear();
  Language.SanitizeCoverage = false;
  if (!Language.isSignedOverflowDefined())
    Language.setSignedOverflowBehavior(LangOptions::SOB_Undefined);
  Language.setStackProtector(LangOptions::SSPOff);
  Language.setTrivialAutoVarInit(
      LangOptions::TrivialAutoVarInitKind::Uninitialized);
  Language.setDefaultFPContractMode(LangOptions::FPM_Off);
  Language.FastMath = Language.UnsafeFPMath = Language.AllowFPReassoc = false;
  Language.NoHonorNaNs = Language.NoHonorInfs = Language.NoSignedZero = false;
  Language.AllowRecip = Language.ApproxFunc = false;
  compat::clearOptimisation(Language);
  Language.MathErrno = true;
  Language.EmitAllDecls = false;
  // With an unknown rounding mode, Clang folds no inexact arithmetic.
  Language.RoundingMath = true;
  return Language;
}

CodeGenOptions plainCodeGen(const CodeGenOptions &User) {
  CodeGenOptions Options;
  Options.MainFileName = User.MainFileName;
  Options.DisableO0ImplyOptNone = true;
  Options.setDebugInfo(llvm::codegenoptions::LimitedDebugInfo);
  Options.DwarfVersion = 5;
  Options.DebugColumnInfo = true;
  // Shares no prefix with any path, so files keep the names that they came by.
  Options.DebugCompilationDir = ".";
  Options.setInlining(CodeGenOptions::NormalInlining);
  return Options;
}

bool concernsClaim(const RawAnnotation &A) {
  return !A.is(AnnotationSyntax::Sampler) && !A.is(AnnotationSyntax::Release);
}

/// Keeps the first error that the private code generator reports.
class FirstError : public DiagnosticConsumer {
public:
  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Info) override {
    if (Level < DiagnosticsEngine::Error || Found)
      return;
    SmallString<128> Message;
    Info.FormatDiagnostic(Message);
    Found = {presumedLocation(Info.getSourceManager(), Info.getLocation()),
             Message.str().str()};
  }
  const std::optional<Diagnostic> &found() const { return Found; }

private:
  std::optional<Diagnostic> Found;
};

class Annotator {
public:
  Annotator(CompilerInstance &Compiler, const AnnotationTable &Annotations)
      : Compiler(Compiler), AST(Compiler.getASTContext()),
        Annotations(Annotations), Types(AST, Result->Spec.Types),
        Synthesis(Compiler.getSema(), Annotations, Types),
        Reached(Compiler.getSema(), Synthesis),
        Options(plainCodeGen(Compiler.getCodeGenOpts())),
        Engine(Compiler.getDiagnostics().getDiagnosticIDs(),
               compat::pass(Quiet), &Errors, false) {
    Engine.setSourceManager(&Compiler.getSourceManager());
  }

  std::unique_ptr<AnnotatedModule> run() {
    readAnnotations();
    if (Entries.empty() && Faulty.empty())
      return nullptr;
    Result->Context = std::make_unique<llvm::LLVMContext>();
    for (const Entry &E : Entries)
      if (E.Function)
        Reached.add(*E.Function);
    do
      generate();
    while (!Errors.found() && reachMissingBodies());
    if (Errors.found())
      failAll();
    else
      finishModule();
    for (Entry &E : Entries)
      Result->Spec.Claims.push_back(std::move(E.Spec));
    for (const FunctionDecl *Function : Faulty) {
      Result->Spec.Claims.push_back(Synthesis.describe(*Function));
      Result->Spec.Claims.back().Fault = Synthesis.standInFor(*Function)->Fault;
    }
    Result->Spec.UsesBitInt =
        llvm::any_of(AST.getTypes(), llvm::IsaPred<BitIntType>);
    writeSpec(*Result->Module, Result->Spec);
    return std::move(Result);
  }

private:
  void readAnnotations() {
    for (const FunctionDecl *Function : Annotations.functions(AST)) {
      const bool IsClaimed =
          llvm::any_of(Annotations.of(*Function), concernsClaim);
      if (IsClaimed)
        defineLate(Compiler.getSema(), *Function);
      const FunctionDecl *Definition = Function->getDefinition();
      if (Definition && IsClaimed)
        addClaims(*Definition);
      else if (Function->isTemplated())
        continue; // Each instance is read when a claim reaches it.
      else if (const StandIn *Trusted = Synthesis.standInFor(*Function))
        if (Trusted->Fault)
          Faulty.push_back(Function);
    }
  }

  /// A template with no instance gets an entry too, for its fault.
  void addClaims(const FunctionDecl &Definition) {
    std::vector<const FunctionDecl *> Functions;
    if (Definition.isTemplated())
      Functions = instancesOf(Definition);
    if (Functions.empty())
      Functions.push_back(&Definition);
    for (const FunctionDecl *Function : Functions)
      if (Claimed.insert(Function).second)
        Entries.push_back(Synthesis.entryFor(*Function));
  }

  void generate() {
    auto &Language = const_cast<LangOptions &>(AST.getLangOpts());
    const llvm::SaveAndRestore Plain(Language, plainLanguage(Language));
    Generator = std::unique_ptr<CodeGenerator>(CreateLLVMCodeGen(
        Engine, Compiler.getFrontendOpts().Inputs.front().getFile(),
        &Compiler.getVirtualFileSystem(), Compiler.getHeaderSearchOpts(),
        Compiler.getPreprocessorOpts(), Options, *Result->Context));
    Generator->Initialize(AST);
    Edits Log;
    const std::vector<Decl *> Definitions = expose(Log);
    // An entry in a class or an unnamed namespace is dropped unless it is used.
    for (FunctionDecl *Function : synthesised())
      Generator->GetAddrOfGlobal(Function, /*isForDefinition=*/false);
    for (Decl *D : Definitions) {
      auto *Variable = dyn_cast<VarDecl>(D);
      if (Variable && Variable->isThisDeclarationADefinition() ==
                          VarDecl::TentativeDefinition)
        Generator->CompleteTentativeDefinition(Variable);
      else
        Generator->HandleTopLevelDecl(DeclGroupRef(D));
    }
    Generator->HandleTranslationUnit(AST);
  }

  /// Readies what is in reach, and returns the definitions to generate.
  std::vector<Decl *> expose(Edits &Log) {
    markOperands(Reached, Synthesis, Log);
    std::vector<Decl *> Definitions = Reached.definitions();
    for (Decl *D : Definitions)
      if (auto *Function = dyn_cast<FunctionDecl>(D)) {
        exposeBody(*Function, Log);
        markAddresses(*Function, Synthesis, Log);
      }
    for (const FunctionDecl *Function : Reached.trusted())
      if (Synthesis.standInFor(*Function)->Function && !hasKeptBody(*Function))
        if (FunctionDecl *Stub = stubBody(*Function, Log))
          Definitions.push_back(Stub);
    for (const CXXRecordDecl *Class : Reached.classes())
      exposeVTable(*Class, Log);
    return Definitions;
  }

  bool hasKeptBody(const FunctionDecl &Trusted) const {
    return llvm::is_contained(Reached.definitions(), Trusted.getDefinition());
  }

  /// The entries and the stand-ins.
  std::vector<FunctionDecl *> synthesised() {
    std::vector<FunctionDecl *> Functions;
    Functions.reserve(Entries.size() + Reached.trusted().size());
    for (const Entry &E : Entries)
      Functions.push_back(E.Function);
    for (const FunctionDecl *Function : Reached.trusted())
      Functions.push_back(Synthesis.standInFor(*Function)->Function);
    std::erase(Functions, nullptr);
    return Functions;
  }

  /// Clang generates a member that is defined in its class unasked, so one
  /// with a body may be new to `Reached` too.
  bool reachMissingBodies() {
    llvm::Module &M = *Generator->GetModule();
    std::vector<llvm::Function *> Roots;
    for (const FunctionDecl *Function : synthesised())
      Roots.push_back(M.getFunction(Generator->GetMangledName(Function)));
    const auto Used = reachableFrom(Roots);
    bool Grew = false;
    for (const llvm::GlobalValue &Value : M.global_values())
      if (Used.contains(&Value))
        if (const Decl *D = Generator->GetDeclForMangledName(Value.getName()))
          Grew |= Reached.add(*D);
    return Grew;
  }

  void failAll() {
    Result->Module = std::make_unique<llvm::Module>("", *Result->Context);
    for (Entry &E : Entries)
      if (!E.Spec.Fault)
        E.Spec.Fault = Errors.found();
  }

  llvm::Function *functionFor(const FunctionDecl &D) {
    if (isa<CXXConstructorDecl, CXXDestructorDecl>(D))
      return nullptr;
    return Result->Module->getFunction(Generator->GetMangledName(&D));
  }

  void finishModule() {
    Result->Module = std::unique_ptr<llvm::Module>(Generator->ReleaseModule());
    undoFortification(*Result->Module);
    dropUnknownMarkers(*Result->Module);
    for (const FunctionDecl *Function : Reached.trusted())
      installStandIn(*Function);
    std::vector<llvm::Function *> Roots;
    for (Entry &E : Entries) {
      if (!E.Function)
        continue;
      llvm::Function &Body = *functionFor(*E.Function);
      inheritFault(Body, E.Spec);
      if (E.Spec.Fault)
        continue;
      passInPlace(Body, E.ReturnsInPlace);
      finishEntry(Body, E.Spec.Function, E.DirectPointers);
      E.Spec.Entry = Body.getName().str();
      Roots.push_back(&Body);
    }
    keepReachable(*Result->Module, Roots);
    useMemoryIntrinsics(*Result->Module);
    plainArithmetic(*Result->Module);
    describeFunctions(*Result->Module, *Generator, Types);
    markEscapes(*Result->Module, *Generator, AST, Reached);
    Result->Spec.Globals =
        describeGlobals(*Result->Module, *Generator, Reached, Types);
  }

  void installStandIn(const FunctionDecl &Function) {
    const StandIn &Replacement = *Synthesis.standInFor(Function);
    llvm::Function *Original = functionFor(Function);
    if (!Original || !Replacement.Function)
      return;
    Result->Spec.Trusted.push_back(
        describeTrusted(Function, Original->getName(), Annotations));
    llvm::Function &Body = *functionFor(*Replacement.Function);
    if (Replacement.Noise) {
      installSampler(*Original, Body);
      return;
    }
    installRelease(*Original, Body, factsOf(Function, *Replacement.Function));
  }

  ReleaseFacts factsOf(const FunctionDecl &Function,
                       const FunctionDecl &Replacement) const {
    auto NamesOf = [](const std::set<const VarDecl *> &Variables) {
      std::vector<std::string> Names;
      Names.reserve(Variables.size());
      for (const VarDecl *Variable : Variables)
        Names.push_back(sourceName(*Variable));
      llvm::sort(Names);
      return Names;
    };
    const GlobalUses Uses = globalsIn(Function);
    ReleaseFacts Facts{Function.getNameAsString(), NamesOf(Uses.Named),
                       NamesOf(Uses.Assigned)};
    Facts.KeepsBody = hasKeptBody(Function);
    Facts.Writes = mayWriteThroughParameters(Function);
    for (const ParmVarDecl *P : Replacement.parameters()) {
      if (P->getType()->isUnsignedIntegerOrEnumerationType())
        Facts.Unsigned.push_back(P->getNameAsString());
      if (const QualType To = P->getType()->getPointeeType(); !To.isNull())
        Facts.PointeeSizes[P->getNameAsString()] = sizeIfKnown(AST, To);
    }
    return Facts;
  }

  /// A claim that reaches a wrongly annotated sampler takes its fault.
  void inheritFault(llvm::Function &Body, ClaimSpec &Spec) {
    const auto Used = reachableFrom({&Body});
    for (const FunctionDecl *Function : Reached.trusted()) {
      const StandIn &Replacement = *Synthesis.standInFor(*Function);
      if (Replacement.Fault && Used.contains(functionFor(*Function))) {
        Spec.Fault = Replacement.Fault;
        std::erase(Faulty, Function->getFirstDecl());
      }
    }
  }

  CompilerInstance &Compiler;
  ASTContext &AST;
  const AnnotationTable &Annotations;
  std::unique_ptr<AnnotatedModule> Result = std::make_unique<AnnotatedModule>();
  TypeTable Types;
  Synthesiser Synthesis;
  Reach Reached;
  CodeGenOptions Options;
  FirstError Errors;
  compat::DiagnosticOptionsHolder Quiet{new DiagnosticOptions};
  DiagnosticsEngine Engine;
  std::unique_ptr<CodeGenerator> Generator;
  std::vector<Entry> Entries;
  llvm::DenseSet<const FunctionDecl *> Claimed;
  /// Wrongly annotated samplers that no claim has taken the fault of.
  std::vector<const FunctionDecl *> Faulty;
};

} // namespace

std::unique_ptr<AnnotatedModule> annotate(CompilerInstance &Compiler,
                                          AnnotationTable &Annotations) {
  DiagnosticsEngine &Engine = Compiler.getDiagnostics();
  if (Engine.hasErrorOccurred())
    return nullptr;
  Annotations.reportLost();
  Annotations.resolveNames(Compiler.getSema());
  if (Engine.hasErrorOccurred() ||
      Annotations.functions(Compiler.getASTContext()).empty())
    return nullptr;
  return Annotator(Compiler, Annotations).run();
}

} // namespace checkdp
