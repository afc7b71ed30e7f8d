#include "loop/driver/Engine.h"

#include "loop/driver/OutputDirectory.h"
#include "loop/driver/Scheduler.h"
#include "loop/driver/Tasks.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"

namespace checkdp {
namespace {

/// A certificate that was asked for and not written makes the result an error.
void writeCertificate(OutputDirectory &Directory, const VerifyJob &Job,
                      const std::vector<CertificateFile> &Scripts, Result &R) {
  if (Scripts.empty())
    return;
  auto Written = Directory.write(Job, [&](const std::string &Stem) {
    std::vector<OutputFile> Files;
    Files.reserve(Scripts.size());
    for (const CertificateFile &Each : Scripts)
      Files.push_back({Stem + "-" + Each.Name + ".smt2", Each.Script});
    return Files;
  });
  if (auto *Failure = std::get_if<Diagnostic>(&Written)) {
    R.Outcome = Verdict::Error;
    R.Reason = "the claim is proved, but its certificate was not written: " +
               Failure->Message;
    R.Cause = {R.Where, R.Reason};
    R.Proved.reset();
  }
}

} // namespace

bool isNamedBy(std::string_view Function, std::string_view Name) {
  llvm::StringRef Outer = Function;
  return Outer.consume_back(Name) && (Outer.empty() || Outer.ends_with("::"));
}

std::vector<VerifyJob> selectJobs(const llvm::Module &Annotated,
                                  const ModuleSpec &Spec,
                                  const std::string &Unit,
                                  const VerifyOptions &Options) {
  std::vector<VerifyJob> Jobs;
  for (const ClaimSpec &Claim : Spec.Claims)
    if (Options.Functions.empty() ||
        llvm::any_of(Options.Functions, [&](const std::string &Name) {
          return isNamedBy(Claim.Function, Name);
        }))
      Jobs.push_back({&Annotated, &Spec, &Claim, Unit});
  return Jobs;
}

void verify(const std::vector<VerifyJob> &Jobs, const VerifyOptions &Options,
            OutputDirectory &Certificates,
            const std::function<void(const VerifyJob &, Result)> &Report) {
  std::vector<ClaimTasks> Claims;
  Claims.reserve(Jobs.size());
  for (const VerifyJob &Job : Jobs)
    Claims.push_back(tasksFor(Job, Options));
  schedule(Claims, Options, [&](size_t Index, const Findings &Found) {
    const VerifyJob &Job = Jobs[Index];
    Result R = conclude(*Job.Claim, Found);

    if (R.Proved && Found.proverSays(Verdict::Proved) &&
        Certificates.isWanted())
      writeCertificate(Certificates, Job, Found.Prover->Certificate, R);
    Report(Job, std::move(R));
  });
}

} // namespace checkdp
