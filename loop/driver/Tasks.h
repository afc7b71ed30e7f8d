// What runs inside the workers of one claim.

#ifndef CHECKDP_LOOP_DRIVER_TASKS_H
#define CHECKDP_LOOP_DRIVER_TASKS_H

#include "loop/driver/Scheduler.h"

namespace checkdp {

/// The job and the options must outlive the tasks.
ClaimTasks tasksFor(const VerifyJob &Job, const VerifyOptions &Options);

} // namespace checkdp

#endif
