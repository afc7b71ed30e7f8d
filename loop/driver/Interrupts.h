// SIGINT, SIGTERM and SIGHUP end the whole run, whichever of its processes they
// reach, unless the caller ignores them. None of them is ever a verdict.

#ifndef CHECKDP_LOOP_DRIVER_INTERRUPTS_H
#define CHECKDP_LOOP_DRIVER_INTERRUPTS_H

#include <csignal>

namespace checkdp {

bool isInterrupt(int Signal);

/// Ends this process as if the signal had been sent to it, so that the compiler
/// removes its output and a shell stops its loop.
[[noreturn]] void endByInterrupt(int Signal);

/// Clang and opt catch the interrupts even when their caller ignores them, and
/// then delete their output and go on. This has those ignored again.
void keepIgnoredInterrupts();

/// Holds interrupts back from this thread for as long as it lives.
class DeferredInterrupts {
public:
  DeferredInterrupts();
  DeferredInterrupts(const DeferredInterrupts &) = delete;
  DeferredInterrupts &operator=(const DeferredInterrupts &) = delete;
  ~DeferredInterrupts();

private:
  sigset_t Before;
};

} // namespace checkdp

#endif
