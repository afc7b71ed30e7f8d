#include "annotate/tools/opt/Passes.h"
#include "loop/driver/OutputDirectory.h"
#include "loop/driver/Worker.h"
#include "loop/wording/Explanation.h"
#include "loop/wording/Wording.h"
#include "pass/lower/Lower.h"
#include "pass/print/Link.h"
#include "pass/spec/Embedded.h"
#include "pass/templates/Levels.h"
#include "llvm/IR/Module.h"

namespace checkdp {
namespace {

void print(const Location &Where, const char *Severity,
           const std::string &Message) {
  llvm::errs() << (Where.File.empty() ? "checkdp" : describeLocation(Where))
               << ": " << Severity << ": " << Message << '\n';
}

/// One run of a pass over one module.
class Session {
public:
  Session(llvm::Module &M, const Options &Chosen)
      : M(M), Loaded(loadAnnotated(M)), UnknownIsError(Chosen.UnknownIsError) {
    if (auto *Fault = std::get_if<Diagnostic>(&Loaded)) {
      report(errorResult(*Fault));
      return;
    }
    const auto &Found = std::get<LoadedModule>(Loaded);
    Jobs = selectJobs(*Found.Annotated, Found.Spec, M.getSourceFileName(),
                      Chosen.Verify);
    for (const std::string &Name : Chosen.Verify.Functions)
      if (selectJobs(*Found.Annotated, Found.Spec, M.getSourceFileName(),
                     {.Functions = {Name}})
              .empty())
        report(errorResult({{M.getSourceFileName()},
                            "no function named '" + Name + "' has a claim"}));
  }

  const std::vector<VerifyJob> &jobs() const { return Jobs; }

  void report(const Result &R) {
    auto [Headline, Notes] = explain(R);
    bool Fails = R.Outcome != Verdict::Proved &&
                 (R.Outcome != Verdict::Unknown || UnknownIsError);
    print(Headline.Where, Fails ? "error" : severityName(R.Outcome),
          Headline.Message);
    for (const ResultNote &N : Notes)
      print(N.Where.Line ? N.Where : Headline.Where, "note", N.Message);
    Failed |= Fails;
  }

  void finish(const char *Pass) const {
    if (Failed)
      M.getContext().emitError(llvm::Twine(Pass) + " failed");
  }

private:
  llvm::Module &M;
  std::variant<LoadedModule, Diagnostic> Loaded;
  std::vector<VerifyJob> Jobs;
  bool UnknownIsError, Failed = false;
};

/// Returns why the claim has no instrumented functions, if it has none.
std::optional<Diagnostic> addInstrumented(llvm::Module &M,
                                          const VerifyJob &Job) {
  auto Lowered = lowerClaim(*Job.Annotated, *Job.Spec, *Job.Claim);
  if (auto *Fault = std::get_if<Diagnostic>(&Lowered))
    return *Fault;
  auto &Claimed = std::get<Model>(Lowered);
  if (std::optional<Diagnostic> Fault = instrumentForPrinting(Claimed))
    return Fault;
  return linkModel(M, Claimed);
}

/// Tries it in a worker first, so that malformed IR cannot crash opt.
std::optional<Diagnostic> transformSafely(llvm::Module &M, const VerifyJob &Job,
                                          const VerifyOptions &Options) {
  Worker Rehearsal;
  Rehearsal.start(
      [&](Channel &Driver) {
        addInstrumented(M, Job);
        Driver.send(message::Lowered{});
      },
      Options);
  if (Rehearsal.isRunning() && !Rehearsal.channel().receive())
    Rehearsal.recordFailure();
  if (!Rehearsal.failure().empty())
    return Diagnostic{{}, "the transformation " + Rehearsal.failure()};
  return addInstrumented(M, Job);
}

} // namespace

void verifyClaims(llvm::Module &M, const Options &Chosen) {
  OutputDirectory Certificates(Chosen.Verify.CertificateDirectory,
                               OutputKind::Certificate,
                               Chosen.Verify.Functions);
  std::optional<Diagnostic> Problem =
      Certificates.clearUnits({&M.getSourceFileName(), 1});
  Session Run(M, Chosen);
  if (std::optional<Diagnostic> Later = Certificates.clearClaims(Run.jobs()))
    Problem = Later;
  if (Problem)
    Run.report(errorResult(*Problem));
  verify(Run.jobs(), Chosen.Verify, Certificates,
         [&](const VerifyJob &, const Result &R) { Run.report(R); });
  Run.finish("checkdp-verify");
}

void transformClaims(llvm::Module &M, const Options &Chosen) {
  Session Run(M, Chosen);
  for (const VerifyJob &Job : Run.jobs()) {
    if (std::optional<Diagnostic> Fault =
            transformSafely(M, Job, Chosen.Verify)) {
      Result R = errorResult(*Fault);
      R.Function = Job.Claim->Function;
      R.Where = Job.Claim->Where;
      Run.report(R);
    }
  }
  Run.finish("checkdp-transform");
}

} // namespace checkdp
