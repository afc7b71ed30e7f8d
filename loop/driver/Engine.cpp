#include "loop/driver/Engine.h"
#include "loop/driver/OutputDirectory.h"
#include "loop/driver/Scheduler.h"
#include "loop/driver/Tasks.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"

namespace checkdp {
namespace {

/// A certificate that was asked for and not written makes the result an error.
void writeCertificate(OutputDirectory &Directory,
                      const std::vector<CertificateFile> &Files, Result &R) {
  std::string Stem = Directory.stemFor(R.Function, R.Where.File);
  for (const CertificateFile &File : Files) {
    auto Written = Directory.write(Stem + "-" + File.Name + ".smt2", ";",
                                   R.Where.File, File.Script);
    if (auto *Failure = std::get_if<Diagnostic>(&Written)) {
      R.Outcome = Verdict::Error;
      R.Reason = "the claim is proved, but its certificate is incomplete: " +
                 Failure->Message;
      R.Cause = {R.Where, R.Reason};
      R.Proved.reset();
      return;
    }
  }
}

/// "f" names `f` and `stats::f`.
bool isNamedBy(llvm::StringRef Function, llvm::StringRef Name) {
  return Function.consume_back(Name) &&
         (Function.empty() || Function.ends_with("::"));
}

} // namespace

std::vector<VerifyJob> selectJobs(const llvm::Module &Annotated,
                                  const ModuleSpec &Spec,
                                  const VerifyOptions &Options) {
  std::vector<VerifyJob> Jobs;
  for (const ClaimSpec &Claim : Spec.Claims)
    if (Options.Functions.empty() ||
        llvm::any_of(Options.Functions, [&](const std::string &Name) {
          return isNamedBy(Claim.Function, Name);
        }))
      Jobs.push_back({&Annotated, &Spec, &Claim});
  return Jobs;
}

void verify(const std::vector<VerifyJob> &Jobs, const VerifyOptions &Options,
            const std::function<void(const VerifyJob &, Result)> &Report) {
  std::vector<ClaimTasks> Claims;
  Claims.reserve(Jobs.size());
  for (const VerifyJob &Job : Jobs)
    Claims.push_back(tasksFor(Job, Options));
  OutputDirectory Certificates(Options.CertificateDirectory);
  schedule(Claims, Options, [&](size_t Index, const Findings &Found) {
    Result R = conclude(*Jobs[Index].Claim, Found);
    if (R.Proved && Found.proverSays(Verdict::Proved) &&
        !Options.CertificateDirectory.empty())
      writeCertificate(Certificates, Found.Prover->Certificate, R);
    Report(Jobs[Index], std::move(R));
  });
}

} // namespace checkdp
