// The engine behind all three ways in: annotated IR goes in, and one result
// for each claim comes out.

#ifndef CHECKDP_LOOP_DRIVER_ENGINE_H
#define CHECKDP_LOOP_DRIVER_ENGINE_H

#include "loop/result/Result.h"
#include "pass/spec/Spec.h"
#include <functional>

namespace checkdp {

struct VerifyOptions {
  double TimeoutSeconds = 30;         ///< For each function.
  unsigned MemoryMegabytes = 2048;    ///< For each worker process.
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
};

/// The claims of a module that the options select.
std::vector<VerifyJob> selectJobs(const llvm::Module &Annotated,
                                  const ModuleSpec &Spec,
                                  const VerifyOptions &Options);

/// Checks each claim in worker processes, so that no crash, hang or runaway
/// allocation reaches the caller. Results are reported in the order of `Jobs`.
void verify(const std::vector<VerifyJob> &Jobs, const VerifyOptions &Options,
            const std::function<void(const VerifyJob &, Result)> &Report);

} // namespace checkdp

#endif
