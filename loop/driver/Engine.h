// The engine behind all three ways in: annotated IR goes in, and one result
// for each claim comes out.

#ifndef CHECKDP_LOOP_DRIVER_ENGINE_H
#define CHECKDP_LOOP_DRIVER_ENGINE_H

#include "loop/driver/Limits.h"
#include "loop/result/Result.h"
#include "pass/spec/Spec.h"
#include <functional>

namespace checkdp {

class OutputDirectory;

struct VerifyOptions {
  double TimeoutSeconds = DefaultTimeoutSeconds; ///< For each function.
  unsigned MemoryMegabytes =
      DefaultMemoryMegabytes;         ///< For each worker process.
  unsigned Jobs = 1;                  ///< Functions in progress at once.
  std::vector<std::string> Functions; ///< Only these, unless it is empty.
  std::string CertificateDirectory;   ///< No certificates when it is empty.
  bool Tightest = false;
  bool Plot = false;
  /// Workers describe their search on standard error, one claim at a time.
  bool Trace = false;
};

/// One claim to check. The module and the specification must outlive the call.
struct VerifyJob {
  const llvm::Module *Annotated = nullptr;
  const ModuleSpec *Spec = nullptr;
  const ClaimSpec *Claim = nullptr;
  std::string Unit; ///< The source file that was compiled.
};

/// "f" names `f` and `stats::f`.
bool isNamedBy(std::string_view Function, std::string_view Name);

/// The claims of a module that the options select.
std::vector<VerifyJob> selectJobs(const llvm::Module &Annotated,
                                  const ModuleSpec &Spec,
                                  const std::string &Unit,
                                  const VerifyOptions &Options);

/// Checks each claim in worker processes, so that no crash, hang or runaway
/// allocation reaches the caller. Results are reported in the order of `Jobs`.
/// `Certificates` must have been cleared for them. An interrupt that reaches a
/// worker ends this process too.
void verify(const std::vector<VerifyJob> &Jobs, const VerifyOptions &Options,
            OutputDirectory &Certificates,
            const std::function<void(const VerifyJob &, Result)> &Report);

} // namespace checkdp

#endif
