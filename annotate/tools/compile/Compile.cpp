// Turns a project's flags, meant for gcc or Clang, into a run of Clang's front
// end that writes no file.

#include "annotate/tools/compile/Compile.h"
#include "annotate/frontend/ast/Attribute.h"
#include "annotate/frontend/ast/Compat.h"
#include "annotate/tools/compile/Installation.h"
#include "annotate/tools/compile/Paths.h"
#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/DiagnosticDriver.h"
#include "clang/Basic/DiagnosticFrontend.h"
#include "clang/Frontend/FrontendActions.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace checkdp {
namespace {

/// Prints errors into a compilation's messages, and keeps the first.
class ErrorLog : public TextDiagnosticPrinter {
public:
  ErrorLog(llvm::raw_ostream &Stream,
           const compat::DiagnosticOptionsHolder &Options,
           const SourceFile &File, Compilation &Into)
      : TextDiagnosticPrinter(Stream, compat::pass(Options)), File(File),
        Into(Into) {}

  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Info) override {
    if (Level != DiagnosticsEngine::Note)
      Showing = Level >= DiagnosticsEngine::Error && !isForGCC(Info);
    if (!Showing)
      return;
    TextDiagnosticPrinter::HandleDiagnostic(Level, Info);
    if (Into.Failure)
      return;
    SmallString<128> Message;
    Info.FormatDiagnostic(Message);
    if (Info.getID() == diag::err_fe_expected_compiler_job)
      Message = "it is not one C or C++ source file; name its language with "
                "'-- -x c', and put no other file among the flags";
    Into.Failure = {
        Info.getLocation().isValid()
            ? presumedLocation(Info.getSourceManager(), Info.getLocation())
            : Location{File.Path},
        "'" + File.Path + "' does not compile: " + Message.str().str()};
  }

private:
  /// A flag for code generation that Clang does not have.
  static bool isForGCC(const clang::Diagnostic &Info) {
    constexpr unsigned Complaints[] = {
        diag::err_drv_unknown_argument,
        diag::err_drv_unknown_argument_with_suggestion,
        diag::err_drv_unsupported_opt,
        diag::err_drv_unsupported_opt_with_suggestion,
        diag::err_drv_unsupported_opt_for_target,
        diag::err_drv_unsupported_option_argument};
    if (!llvm::is_contained(Complaints, Info.getID()))
      return false;
    SmallString<128> Message;
    Info.FormatDiagnostic(Message);
    return llvm::any_of(
        std::array{"'-f", "'-m", "'-g", "'-specs", "'--specs"},
        [&](StringRef Flag) { return Message.str().contains(Flag); });
  }

  const SourceFile &File;
  Compilation &Into;
  bool Showing = false;
};

/// The driver itself acts on these: it writes or needs a file, or adds a job.
std::vector<std::string> withoutOutputs(const std::vector<std::string> &Flags) {
  constexpr StringRef WithValue[] = {"-o",  "-MF", "-MT",
                                     "-MQ", "-MJ", "--serialize-diagnostics"};
  constexpr StringRef Prefixes[] = {"-M",
                                    "-save-temps",
                                    "--save-temps",
                                    "-fplugin",
                                    "-fprofile-use",
                                    "-fprofile-instr-use",
                                    "-fpass-plugin",
                                    "-fauto-profile"};
  std::vector<std::string> Kept;
  for (size_t I = 0; I < Flags.size(); ++I) {
    const StringRef Flag = Flags[I];
    if (llvm::is_contained(WithValue, Flag))
      ++I;
    else if (Flag != "-E" && Flag != "--" &&
             llvm::none_of(Prefixes,
                           [&](StringRef P) { return Flag.starts_with(P); }))
      Kept.push_back(Flag.str());
  }
  return Kept;
}

/// A header that was precompiled without the plugin has lost its annotations.
void readHeaderAfresh(PreprocessorOptions &Options) {
  SmallString<256> Header(std::exchange(Options.ImplicitPCHInclude, ""));
  llvm::sys::path::replace_extension(Header, "");
  if (llvm::sys::fs::is_regular_file(Header) &&
      !llvm::is_contained(Options.Includes, Header.str()))
    Options.Includes.insert(Options.Includes.begin(), Header.str().str());
}

/// Makes paths start here, so that reports can open the files that they name.
void rebasePaths(CompilerInvocation &Invocation, const SourceFile &File) {
  auto Rebase = [&](std::string &Path) {
    if (const std::string Moved = pathFromHere(File.Directory, Path);
        !Path.empty() && llvm::sys::fs::exists(Moved))
      Path = Moved;
  };
  HeaderSearchOptions &Search = Invocation.getHeaderSearchOpts();
  for (HeaderSearchOptions::Entry &Entry : Search.UserEntries)
    if (llvm::sys::path::is_relative(Entry.Path) &&
        !Entry.Path.starts_with("="))
      Entry.Path = pathFromHere(File.Directory, Entry.Path);
  Rebase(Search.Sysroot);
  PreprocessorOptions &Options = Invocation.getPreprocessorOpts();
  llvm::for_each(Options.Includes, Rebase);
  llvm::for_each(Options.MacroIncludes, Rebase);
  Rebase(Options.ImplicitPCHInclude);
}

/// One file's front end, which can run more than one action.
class Frontend {
public:
  Frontend(const SourceFile &File, bool Colour, Compilation &Into)
      : Stream(Into.Messages), Log(Stream, Printing, File, Into) {
    Stream.enable_colors(Colour);
    Printing->ShowColors = Colour;
    Printing->ShowPresumedLoc = true;
    std::vector<std::string> Line = withoutOutputs(File.Flags);
    Line.insert(Line.begin(), clangPath());
    Line.insert(Line.end(), {"-fsyntax-only", "-w", "-I" + includeDirectory(),
                             "--", File.Path});
    std::vector<const char *> Arguments;
    Arguments.reserve(Line.size());
    for (const std::string &Argument : Line)
      Arguments.push_back(Argument.c_str());
    CreateInvocationOptions How;
    How.Diags = new DiagnosticsEngine(new DiagnosticIDs, compat::pass(Printing),
                                      &Log, false);
    Invocation = createInvocation(Arguments, How);
    if (!Invocation && !Into.Failure)
      Into.Failure = {{File.Path}, "the compiler flags are not valid"};
    if (Into.Failure)
      return;
    if (!File.Directory.empty())
      rebasePaths(*Invocation, File);
    readHeaderAfresh(Invocation->getPreprocessorOpts());
    Invocation->getDependencyOutputOpts() = {};
    Invocation->getDiagnosticOpts().DiagnosticSerializationFile.clear();
    // Otherwise Clang prints its count of errors straight to the terminal.
    Invocation->getDiagnosticOpts().ShowCarets = false;
    Invocation->getFrontendOpts().DisableFree = File.Directory.empty();
    Into.IsCXX = Invocation->getLangOpts().CPlusPlus;
  }

  void replaceText(const std::string &Path, const std::string &Text) {
    Invocation->getPreprocessorOpts().addRemappedFile(
        Path, llvm::MemoryBuffer::getMemBufferCopy(Text, Path).release());
  }

  void run(FrontendAction &Action, DiagnosticConsumer *Instead = nullptr) {
    const auto Compiler =
        compat::makeCompiler(std::make_shared<CompilerInvocation>(*Invocation));
    Compiler->createDiagnostics(Instead ? Instead : &Log, false);
    Compiler->ExecuteAction(Action);
  }

private:
  llvm::raw_string_ostream Stream;
  compat::DiagnosticOptionsHolder Printing{new DiagnosticOptions};
  ErrorLog Log;
  std::shared_ptr<CompilerInvocation> Invocation;
};

/// Parses a file, and calls back at its end.
class ParseAction : public ASTFrontendAction {
public:
  using Callback = std::function<void(CompilerInstance &, AnnotationTable &)>;
  explicit ParseAction(Callback AtEnd) : AtEnd(std::move(AtEnd)) {}

protected:
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &Compiler,
                                                 StringRef /*File*/) override {
    return std::make_unique<Consumer>(Compiler, AtEnd);
  }

private:
  struct Consumer : ASTConsumer {
    Consumer(CompilerInstance &Compiler, const Callback &AtEnd)
        : Compiler(Compiler), Annotations(Compiler.getPreprocessor()),
          AtEnd(AtEnd) {}
    void HandleTranslationUnit(ASTContext & /*AST*/) override {
      if (!Compiler.getDiagnostics().hasErrorOccurred())
        AtEnd(Compiler, Annotations);
    }
    CompilerInstance &Compiler;
    AnnotationTable Annotations;
    const Callback &AtEnd;
  };

  Callback AtEnd;
};

/// Preprocesses until the first annotation. They may come from any header.
class ScanAction : public PreprocessorFrontendAction,
                   public DiagnosticConsumer {
public:
  bool mayHaveAnnotations() const { return !ReachedEnd || Stopped; }

  /// A header that is missing might have had a claim.
  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const clang::Diagnostic & /*Info*/) override {
    Stopped |= Level == DiagnosticsEngine::Fatal;
  }

protected:
  void ExecuteAction() override {
    Preprocessor &PP = getCompilerInstance().getPreprocessor();
    const IdentifierInfo *Marker = PP.getIdentifierInfo("checkdp_annotation");
    PP.IgnorePragmas();
    PP.EnterMainSourceFile();
    Token Next;
    do
      PP.Lex(Next);
    while (Next.isNot(tok::eof) &&
           !(Next.is(tok::identifier) && Next.getIdentifierInfo() == Marker));
    ReachedEnd = Next.is(tok::eof);
  }

private:
  bool ReachedEnd = false, Stopped = false;
};

} // namespace

std::variant<std::string, Diagnostic> readSource(const std::string &Path) {
  const auto Buffer = llvm::MemoryBuffer::getFile(Path);
  if (!Buffer)
    return Diagnostic{{Path},
                      "cannot read '" + Path + "': " +
                          StringRef(Buffer.getError().message()).lower()};
  const StringRef Text = (*Buffer)->getBuffer();
  if (Text.starts_with("\xFF\xFE") || Text.starts_with("\xFE\xFF") ||
      Text.take_front(4).contains('\0'))
    return Diagnostic{{Path},
                      "'" + Path +
                          "' is UTF-16, UTF-32 or not text; save it as UTF-8"};
  return Text.str();
}

Compilation compile(const SourceFile &File, bool Colour) {
  Compilation Result;
  const auto Source = readSource(File.Path);
  if (const auto *Problem = std::get_if<Diagnostic>(&Source))
    return {nullptr, *Problem};
  Frontend Clang(File, Colour, Result);
  if (Result.Failure)
    return Result;
  if (!File.Directory.empty()) {
    ScanAction Scan;
    Clang.run(Scan, &Scan);
    if (!Scan.mayHaveAnnotations())
      return Result;
  }
  // A pipe can be read only once.
  Clang.replaceText(File.Path, std::get<std::string>(Source));
  ParseAction Parse([&](CompilerInstance &Compiler, auto &Annotations) {
    Result.Annotated = annotate(Compiler, Annotations);
    Result.Path = File.Path;
  });
  Clang.run(Parse);
  return Result;
}

Compilation parseInstead(const SourceFile &File, const std::string &Text,
                         llvm::function_ref<void(ASTContext &)> Use) {
  Compilation Result;
  Frontend Clang(File, /*Colour=*/false, Result);
  if (Result.Failure)
    return Result;
  Clang.replaceText(File.Path, Text);
  ParseAction Parse([&](CompilerInstance &Compiler, const auto &) {
    Use(Compiler.getASTContext());
  });
  Clang.run(Parse);
  return Result;
}

} // namespace checkdp
