// The Clang plugin. It verifies after Clang has made its own output, which it
// therefore cannot change; with `embed` it runs before, and adds one constant.

#include "annotate/frontend/ast/Annotate.h"
#include "annotate/frontend/ast/Attribute.h"
#include "annotate/tools/options/Options.h"
#include "annotate/tools/plugin/Verdicts.h"
#include "loop/driver/OutputDirectory.h"
#include "loop/wording/Explanation.h"
#include "pass/spec/Embedded.h"
#include "clang/AST/ASTConsumer.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"
#include "llvm/Support/Signals.h"

using namespace clang;

namespace checkdp {
namespace {

constexpr char PluginName[] = "checkdp";

/// Hands Clang's code generator `static const char name[] = "bytes"`.
void embed(CompilerInstance &Compiler, const std::string &Bytes) {
  ASTContext &AST = Compiler.getASTContext();
  const SourceManager &Sources = Compiler.getSourceManager();
  const SourceLocation Where =
      Sources.getLocForStartOfFile(Sources.getMainFileID());
  const QualType Type = AST.getConstantArrayType(
      AST.CharTy.withConst(), llvm::APInt(64, Bytes.size()), nullptr,
      ArraySizeModifier::Normal, 0);
  auto *Constant = VarDecl::Create(AST, AST.getTranslationUnitDecl(), Where,
                                   Where, &AST.Idents.get("checkdp.module"),
                                   Type, nullptr, SC_Static);
  Constant->setInit(StringLiteral::Create(
      AST, Bytes, StringLiteralKind::Ordinary, false, Type, Where));
  Constant->addAttr(UsedAttr::CreateImplicit(AST));
  Constant->addAttr(NoDebugAttr::CreateImplicit(AST));
  Constant->addAttr(SectionAttr::CreateImplicit(AST, EmbeddedSection));
  Compiler.getASTConsumer().HandleTopLevelDecl(DeclGroupRef(Constant));
}

/// So that a later opt stage accepts a file that has no claim.
std::string packNoClaims() {
  llvm::LLVMContext Context;
  llvm::Module Empty("", Context);
  writeSpec(Empty, {});
  return packModule(Empty);
}

class ClaimConsumer : public ASTConsumer {
public:
  ClaimConsumer(CompilerInstance &Compiler, const Options &Chosen,
                StringRef Unit)
      : Compiler(Compiler), Annotations(Compiler.getPreprocessor()),
        Chosen(Chosen), Unit(Unit),
        Certificates(Chosen.Verify.CertificateDirectory,
                     OutputKind::Certificate, Chosen.Verify.Functions) {}

  /// Runs before parsing, which may never reach the end of the file.
  void Initialize(ASTContext &AST) override {
    if (AST.TUKind == TU_Complete && !Chosen.Embed)
      ClearingFailure = Certificates.clearUnits({&Unit, 1});
  }

  void HandleTranslationUnit(ASTContext &AST) override {
    // A precompiled header's claims are checked in the files that use it.
    if (AST.TUKind != TU_Complete)
      return;
    const auto Annotated = annotate(Compiler, Annotations);
    if (Chosen.Embed)
      embed(Compiler,
            Annotated ? packModule(*Annotated->Module) : packNoClaims());
    else if (Annotated)
      verifyClaims(*Annotated);
    if (ClearingFailure)
      report(errorResult(*ClearingFailure));
  }

private:
  void verifyClaims(const AnnotatedModule &Annotated) {
    const std::vector<VerifyJob> Jobs =
        selectJobs(*Annotated.Module, Annotated.Spec, Unit, Chosen.Verify);
    if (std::optional<Diagnostic> Failure = Certificates.clearClaims(Jobs))
      ClearingFailure = Failure;
    // On an interrupt Clang removes the file that it is writing, but leaves the
    // one that it would have replaced.
    const std::string &Output = Compiler.getFrontendOpts().OutputFile;
    const bool HasOldOutput = Output != "-" &&
                              llvm::sys::fs::is_regular_file(Output) &&
                              Compiler.getFrontendOpts().UseTemporary;
    if (HasOldOutput)
      llvm::sys::RemoveFileOnSignal(Output);
    verify(Jobs, Chosen.Verify, Certificates,
           [&](const VerifyJob &, const Result &R) { report(R); });
    if (HasOldOutput)
      llvm::sys::DontRemoveFileOnSignal(Output);
  }

  void report(const Result &R) {
    diagnose(Compiler.getDiagnostics(), Compiler.getLangOpts(), R,
             Chosen.UnknownIsError);
  }

  CompilerInstance &Compiler;
  AnnotationTable Annotations;
  Options Chosen;
  std::string Unit;
  OutputDirectory Certificates;
  std::optional<Diagnostic> ClearingFailure;
};

/// Clang asks when an action runs before it shows the arguments, so there is
/// one action for each time, and the arguments choose between them.
template <bool Embeds> class Action : public PluginASTAction {
public:
  ActionType getActionType() override {
    return Embeds ? AddBeforeMainAction : AddAfterMainAction;
  }

  bool ParseArgs(const CompilerInstance &Compiler,
                 const std::vector<std::string> & /*Own*/) override {
    const auto &All = Compiler.getFrontendOpts().PluginArgs;
    if (const auto Found = All.find(PluginName); Found != All.end())
      Chosen = parsePluginArguments(Found->second);
    if (Chosen.Embed != Embeds)
      return false;
    DiagnosticsEngine &Engine = Compiler.getDiagnostics();
    if (Chosen.Mistake)
      Engine.Report(
          Engine.getCustomDiagID(DiagnosticsEngine::Error, "checkdp: %0"))
          << *Chosen.Mistake;
    return true;
  }

protected:
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &Compiler,
                                                 StringRef File) override {
    return std::make_unique<ClaimConsumer>(Compiler, Chosen, File);
  }

private:
  Options Chosen;
};

const FrontendPluginRegistry::Add<Action<false>>
    Verifying(PluginName, "verify differential-privacy claims");
const FrontendPluginRegistry::Add<Action<true>>
    Embedding("checkdp.embed", "embed the claims for a later opt stage");

} // namespace
} // namespace checkdp
