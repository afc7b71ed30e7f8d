// A forked process that may crash, hang or run out of memory without harming
// the compiler that it was forked from.

#ifndef CHECKDP_LOOP_DRIVER_WORKER_H
#define CHECKDP_LOOP_DRIVER_WORKER_H

#include "loop/driver/Channel.h"
#include "loop/driver/CrashLog.h"
#include "loop/driver/Engine.h"
#include <sys/types.h>

namespace checkdp {

using Task = std::function<void(Channel &)>;

class Worker {
public:
  Worker() = default;
  Worker(const Worker &) = delete;
  Worker &operator=(const Worker &) = delete;
  ~Worker() { stop(); }

  /// Runs `Work` in a new process, which may map `Options.MemoryMegabytes` more
  /// than this one does. Its standard error is shown only with `Options.Trace`,
  /// or with CHECKDP_DEBUG in the environment.
  void start(const Task &Work, const VerifyOptions &Options);

  bool isRunning() const { return Process > 0; }
  Channel &channel() { return Link; }
  double processorSeconds() const;

  /// Kills the process, if it still runs.
  void stop();

  /// To be called when the channel has closed with the work unfinished.
  void recordFailure();

  /// "ran out of memory"; empty unless it failed.
  const std::string &failure() const { return Failure; }

  /// Whether the failure is a fault in checkdp, and not a lack of resources.
  bool hasCrashed() const { return HasCrashed; }

private:
  /// Returns the wait status, unless an interrupt ended the worker: that ends
  /// this process too.
  int reap();

  pid_t Process = 0;
  unsigned MemoryLimit = 0;
  Channel Link;
  std::optional<CrashLog> Log;
  std::string Failure;
  bool HasCrashed = false;
};

} // namespace checkdp

#endif
