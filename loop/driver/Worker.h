// A forked process that may crash, hang or run out of memory without harming
// the compiler that it was forked from.

#ifndef CHECKDP_LOOP_DRIVER_WORKER_H
#define CHECKDP_LOOP_DRIVER_WORKER_H

#include "loop/driver/Channel.h"
#include <sys/types.h>

namespace checkdp {

using Task = std::function<void(Channel &)>;

class Worker {
public:
  Worker() = default;
  Worker(const Worker &) = delete;
  Worker &operator=(const Worker &) = delete;
  ~Worker() { stop(); }

  /// Runs `Work` in a new process, which may map `MemoryMegabytes` more than
  /// this one does. Its output is dropped unless CHECKDP_DEBUG is set.
  void start(const Task &Work, unsigned MemoryMegabytes);

  bool isRunning() const { return Process > 0; }
  Channel &channel() { return Link; }
  double processorSeconds() const;

  /// Kills the process, if it still runs.
  void stop();

  /// To be called when the channel has closed with the work unfinished.
  void recordFailure();

  /// "ran out of memory"; empty unless it failed.
  const std::string &failure() const { return Failure; }

private:
  /// Returns the wait status.
  int reap();

  pid_t Process = 0;
  unsigned MemoryLimit = 0;
  Channel Link;
  std::string Failure;
};

} // namespace checkdp

#endif
