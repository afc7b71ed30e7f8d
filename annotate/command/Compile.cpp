// Turns a project's flags into a syntax-only run of Clang that ends by
// building the annotated module.

#include "annotate/command/Compile.h"
#include "annotate/ast/Attribute.h"
#include "annotate/command/Installation.h"
#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/DiagnosticDriver.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendAction.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "clang/Frontend/Utils.h"
#include "clang/Tooling/ArgumentsAdjusters.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace clang;

namespace checkdp {
namespace {

class AnnotateConsumer : public ASTConsumer {
public:
  AnnotateConsumer(CompilerInstance &Compiler, Compilation &Into)
      : Compiler(Compiler), Annotations(Compiler.getPreprocessor()),
        Into(Into) {}

  void HandleTranslationUnit(ASTContext & /*AST*/) override {
    Into.Annotated = annotate(Compiler, Annotations);
  }

private:
  CompilerInstance &Compiler;
  AnnotationTable Annotations;
  Compilation &Into;
};

class AnnotateAction : public ASTFrontendAction {
public:
  explicit AnnotateAction(Compilation &Into) : Into(Into) {}

protected:
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &Compiler,
                                                 StringRef /*File*/) override {
    return std::make_unique<AnnotateConsumer>(Compiler, Into);
  }

private:
  Compilation &Into;
};

} // namespace

Compilation compile(const SourceFile &File, bool Colour) {
  Compilation Result;
  std::vector<std::string> Line{clangPath()};
  llvm::append_range(Line, File.Flags);
  llvm::append_range(Line, std::vector<std::string>{"-fsyntax-only", "-w",
                                                    "-I" + includeDirectory(),
                                                    "--", File.Path});
  std::vector<const char *> Arguments;
  for (const std::string &Argument : Line)
    Arguments.push_back(Argument.c_str());
  std::shared_ptr<CompilerInvocation> Invocation = createInvocation(Arguments);
  if (!Invocation) {
    Result.Failure = {{File.Path}, "the compiler flags are not valid"};
    return Result;
  }
  Invocation->getDiagnosticOpts().ShowColors = Colour;
  CompilerInstance Compiler;
  Compiler.setInvocation(Invocation);
  Compiler.createDiagnostics();
  AnnotateAction Action(Result);
  if (!Compiler.ExecuteAction(Action))
    Result.Failure = {{File.Path}, "the file does not compile"};
  return Result;
}

} // namespace checkdp
