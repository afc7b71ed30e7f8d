// Runs the prover and the refuter of each claim side by side, and ends them as
// soon as nothing that either could still say would change the result.

#ifndef CHECKDP_LOOP_DRIVER_SCHEDULER_H
#define CHECKDP_LOOP_DRIVER_SCHEDULER_H

#include "loop/driver/Engine.h"
#include "loop/driver/Findings.h"
#include "loop/driver/Worker.h"

namespace checkdp {

/// The work on one claim, with a process for each task.
struct ClaimTasks {
  Task Prove, Refute;
  Task MeasureLoss; ///< May be empty.
};

/// Reports in the order of `Claims`, whichever ends first.
void schedule(const std::vector<ClaimTasks> &Claims,
              const VerifyOptions &Options,
              const std::function<void(size_t, const Findings &)> &Report);

} // namespace checkdp

#endif
