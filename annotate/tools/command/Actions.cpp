// Compiles the files, hands their claims to the engine, and reports.

#include "annotate/tools/command/Actions.h"
#include "annotate/frontend/syntax/Syntax.h"
#include "annotate/report/Reporter.h"
#include "annotate/report/Reproducer.h"
#include "annotate/tools/command/Project.h"
#include "annotate/tools/compile/Installation.h"
#include "loop/wording/Explanation.h"
#include "pass/lower/Lower.h"
#include "pass/print/Link.h"
#include "pass/templates/Levels.h"

#include "llvm/Support/ThreadPool.h"
#include <mutex>
#include <set>

using namespace llvm;

namespace checkdp {
namespace {

constexpr int ErrorStatus = int(Verdict::Error);

/// One line on the terminal that is rewritten in place.
class Progress {
public:
  Progress(const char *Activity, size_t Total, bool IsWanted = true)
      : Activity(Activity), Total(Total),
        IsShown(IsWanted && Total > 1 && errs().is_displayed() &&
                errs().has_colors()) {
    show();
  }
  Progress(const Progress &) = delete;
  Progress &operator=(const Progress &) = delete;
  ~Progress() { clear(); }

  /// Before other output.
  void clear() const {
    if (IsShown)
      errs() << "\r\033[K";
  }

  void advance() {
    const std::lock_guard Lock(Mutex);
    ++Done;
    show();
  }

private:
  void show() const {
    clear();
    if (IsShown)
      errs() << Activity << ": " << Done << " of " << Total;
  }

  const char *Activity;
  size_t Total, Done = 0;
  bool IsShown;
  std::mutex Mutex;
};

/// No thread is left afterwards, so the engine may fork.
std::vector<Compilation> compileAll(const std::vector<SourceFile> &Files,
                                    unsigned Jobs) {
  std::vector<Compilation> Compiled(Files.size());
  const bool Colour = wantsColour(errs());
  Progress Line("reading files", Files.size());
  StdThreadPool Pool(hardware_concurrency(Jobs));
  for (size_t I = 0; I < Files.size(); ++I) {
    auto Task = [&, I] {
      Compiled[I] = compile(Files[I], Colour);
      Line.advance();
    };
    if (Jobs > 1 && Files.size() > 1)
      Pool.async(Task);
    else
      Task();
  }
  Pool.wait();
  return Compiled;
}

std::vector<VerifyJob> jobsOf(std::span<const Compilation> Compiled,
                              const VerifyOptions &Selection) {
  std::vector<VerifyJob> Jobs;
  for (const Compilation &Each : Compiled)
    if (Each.Annotated)
      append_range(Jobs,
                   selectJobs(*Each.Annotated->Module, Each.Annotated->Spec,
                              Each.Path, Selection));
  return Jobs;
}

/// A run that checks less than it was asked to must not look like a success.
std::vector<Diagnostic> missingClaims(const Options &Chosen,
                                      std::span<const Compilation> Compiled) {
  if (any_of(Compiled, [](const auto &C) { return C.Failure.has_value(); }))
    return {};
  const bool IsOne = Chosen.Files.size() == 1;
  const Location Where{IsOne ? Chosen.Files.front() : ""};
  const std::vector<VerifyJob> All = jobsOf(Compiled, {});
  if (All.empty() && Chosen.AllowNoClaims)
    return {};
  if (All.empty())
    return {{Where, "found no claim: no function that is defined in " +
                        (IsOne ? "'" + Where.File + "'" : "these files") +
                        " has DP_CLAIM"}};
  std::vector<std::string> Names;
  Names.reserve(All.size());
  for (const VerifyJob &Job : All)
    Names.push_back(Job.Claim->Function);
  std::vector<Diagnostic> Missing;
  for (const std::string &Name : Chosen.Verify.Functions) {
    if (!jobsOf(Compiled, {.Functions = {Name}}).empty())
      continue;
    const std::string Near = nearestName(Name, Names);
    Missing.push_back(
        {Where, "--function names '" + Name + "', which has no claim here" +
                    (Near.empty() ? "" : "; did you mean '" + Near + "'?")});
  }
  return Missing;
}

void printError(const Diagnostic &Cause) {
  const Location &Where = Cause.Where;
  if (Where.Line == 0)
    errs() << "checkdp";
  else
    errs() << Where.File << ':' << Where.Line << ':' << Where.Column;
  errs() << ": error: " << Cause.Message << '\n';
}

/// The directories that the options name.
struct OutputDirectories {
  explicit OutputDirectories(const Options &Chosen)
      : Certificates(Chosen.Verify.CertificateDirectory,
                     OutputKind::Certificate, Chosen.Verify.Functions),
        Reproducers(Chosen.ReproducerDirectory, OutputKind::Reproducer,
                    Chosen.Verify.Functions) {}

  std::optional<Diagnostic> clearUnits(const std::vector<SourceFile> &Files) {
    std::vector<std::string> Units;
    Units.reserve(Files.size());
    for (const SourceFile &File : Files)
      Units.push_back(File.Path);
    auto First = Certificates.clearUnits(Units);
    auto Second = Reproducers.clearUnits(Units);
    return First ? First : Second;
  }

  std::optional<Diagnostic> clearClaims(std::span<const VerifyJob> Jobs) {
    auto First = Certificates.clearClaims(Jobs);
    auto Second = Reproducers.clearClaims(Jobs);
    return First ? First : Second;
  }

  OutputDirectory Certificates, Reproducers;
};

class ProjectChecker {
public:
  ProjectChecker(const Options &Chosen, const std::vector<SourceFile> &Files)
      : Chosen(Chosen), Files(Files), Report(outs(), Chosen.Format),
        Outputs(Chosen) {}

  int run() {
    if (std::optional<Diagnostic> Problem = Outputs.clearUnits(Files))
      add(errorResult(*Problem));
    Compiled = compileAll(Files, Chosen.Verify.Jobs);
    for (const Compilation &Each : Compiled) {
      errs() << Each.Messages;
      if (Each.Failure)
        add(errorResult(*Each.Failure));
    }
    for (const Diagnostic &Missing : missingClaims(Chosen, Compiled))
      add(errorResult(Missing));
    verifyAll();
    return Report.finish();
  }

private:
  void verifyAll() {
    const std::vector<VerifyJob> Jobs = jobsOf(Compiled, Chosen.Verify);
    if (std::optional<Diagnostic> Problem = Outputs.clearClaims(Jobs))
      add(errorResult(*Problem));
    Progress Line("checking claims", Jobs.size(), !Chosen.Verify.Trace);
    verify(Jobs, Chosen.Verify, Outputs.Certificates,
           [&](const VerifyJob &Job, Result R) {
             Line.clear();
             if (isNew(R))
               addWithReproducer(Job, std::move(R));
             Line.advance();
           });
  }

  /// A header's claim comes once for each file that includes it, and a file's
  /// once for each set of flags. The code may differ, so all are checked.
  bool isNew(const Result &R) {
    return Reported
        .emplace(identityOf(R.Where.File), R.Where.Line, R.Where.Column,
                 R.Function, R.Outcome, R.Reason)
        .second;
  }

  void add(Result R) {
    if (isNew(R))
      Report.add(std::move(R));
  }

  void addWithReproducer(const VerifyJob &Job, Result R) {
    std::optional<Diagnostic> Problem;
    for (const auto &[File, Each] : zip(Files, Compiled)) {
      if (!Outputs.Reproducers.isWanted() || !Each.Annotated ||
          &Each.Annotated->Spec != Job.Spec)
        continue;
      ReproducedFile Source{File.Path, Each.IsCXX, File.Flags, File.Directory};
      Source.Flags.push_back("-I" + includeDirectory());
      Problem = writeReproducer(Outputs.Reproducers, Source, Job, R);
    }
    Report.add(std::move(R));
    if (Problem)
      add(errorResult(*Problem));
  }

  const Options &Chosen;
  const std::vector<SourceFile> &Files;
  std::vector<Compilation> Compiled;
  Reporter Report;
  OutputDirectories Outputs;
  std::set<std::tuple<std::string, unsigned, unsigned, std::string, Verdict,
                      std::string>>
      Reported;
};

/// Adds a claim's functions to a module, or says why it has none.
std::optional<Diagnostic> addClaim(Module &Into, const VerifyJob &Job,
                                   EmitStage Wanted) {
  auto Lowered = lowerClaim(*Job.Annotated, *Job.Spec, *Job.Claim);
  if (const auto *Problem = std::get_if<Diagnostic>(&Lowered))
    return *Problem;
  Model &M = std::get<Model>(Lowered);
  if (Wanted == EmitStage::Transformed)
    if (std::optional<Diagnostic> Problem = instrumentForPrinting(M))
      return Problem;
  return linkModel(Into, M);
}

} // namespace

bool wantsColour(const raw_ostream &Stream) {
  const char *Refusal = std::getenv("NO_COLOR");
  return Stream.has_colors() && (!Refusal || *Refusal == '\0');
}

int check(const Options &Chosen, const std::vector<SourceFile> &Files) {
  return ProjectChecker(Chosen, Files).run();
}

int clean(const Options &Chosen, const std::vector<SourceFile> &Files) {
  const auto Problem = OutputDirectories(Chosen).clearUnits(Files);
  return Problem ? fail(Chosen, *Problem) : 0;
}

int emit(const Options &Chosen, const SourceFile &File) {
  const Compilation Compiled = compile(File, wantsColour(errs()));
  errs() << Compiled.Messages;
  if (Compiled.Failure)
    return fail(Chosen, *Compiled.Failure);
  if (const auto Missing = missingClaims(Chosen, {&Compiled, 1});
      !Missing.empty())
    return fail(Chosen, Missing.front());
  const std::vector<VerifyJob> Jobs = jobsOf({&Compiled, 1}, Chosen.Verify);
  Module &Annotated = *Compiled.Annotated->Module;
  // Annotated IR carries its faults on to the stage that reads it.
  if (Chosen.Emit == EmitStage::Annotated) {
    ModuleSpec Selected = Compiled.Annotated->Spec;
    Selected.Claims.clear();
    for (const VerifyJob &Job : Jobs)
      Selected.Claims.push_back(*Job.Claim);
    writeSpec(Annotated, Selected);
    outs() << Annotated;
    return 0;
  }
  int Status = 0;
  Module Output(File.Path, Annotated.getContext());
  for (const VerifyJob &Job : Jobs)
    if (const auto Problem = addClaim(Output, Job, *Chosen.Emit))
      Status = fail(Chosen, *Problem);
  outs() << Output;
  return Status;
}

int fail(const Options &Chosen, const Diagnostic &Cause) {
  if (Chosen.Format == ReportFormat::Text || Chosen.Emit) {
    printError(Cause);
    return ErrorStatus;
  }
  Reporter Report(outs(), Chosen.Format);
  Report.add(errorResult(Cause));
  return Report.finish();
}

} // namespace checkdp
