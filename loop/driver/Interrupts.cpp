#include "loop/driver/Interrupts.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/Signals.h"
#include <sys/wait.h>
#include <unistd.h>

namespace checkdp {
namespace {

constexpr int Interrupts[] = {SIGHUP, SIGINT, SIGTERM};

sighandler_t handlerOf(int Signal) {
  struct sigaction Action = {};
  sigaction(Signal, nullptr, &Action);
  return Action.sa_handler;
}

bool isCaught(int Signal) {
  return handlerOf(Signal) != SIG_DFL && handlerOf(Signal) != SIG_IGN;
}

/// One bit for each of `Interrupts`. LLVM shows what its handlers replaced only
/// by removing them all, so that is done in a copy of this process.
unsigned ignoredBeneathHandlers() {
  pid_t Copy = fork();
  if (Copy == 0) {
    llvm::sys::unregisterHandlers();
    int Ignored = 0;
    for (auto [Bit, Signal] : llvm::enumerate(Interrupts))
      Ignored |= int(handlerOf(Signal) == SIG_IGN) << Bit;
    _exit(Ignored);
  }
  int Status = 0;
  if (Copy > 0)
    llvm::sys::RetryAfterSignal(-1, waitpid, Copy, &Status, 0);
  return WIFEXITED(Status) ? WEXITSTATUS(Status) : 0;
}

} // namespace

bool isInterrupt(int Signal) { return llvm::is_contained(Interrupts, Signal); }

void endByInterrupt(int Signal) {
  assert(isInterrupt(Signal));
  sigset_t One;
  sigemptyset(&One);
  sigaddset(&One, Signal);
  pthread_sigmask(SIG_UNBLOCK, &One, nullptr);
  raise(Signal);
  // A handler has had its turn, and has returned.
  std::signal(Signal, SIG_DFL);
  raise(Signal);
  constexpr int ShellsBase = 128;
  _exit(ShellsBase + Signal);
}

void keepIgnoredInterrupts() {
  if (llvm::none_of(Interrupts, isCaught))
    return;
  DeferredInterrupts Deferred;
  unsigned Ignored = ignoredBeneathHandlers();
  for (auto [Bit, Signal] : llvm::enumerate(Interrupts))
    if (Ignored >> Bit & 1)
      std::signal(Signal, SIG_IGN);
}

DeferredInterrupts::DeferredInterrupts() {
  sigset_t All;
  sigemptyset(&All);
  for (int Signal : Interrupts)
    sigaddset(&All, Signal);
  pthread_sigmask(SIG_BLOCK, &All, &Before);
}

DeferredInterrupts::~DeferredInterrupts() {
  pthread_sigmask(SIG_SETMASK, &Before, nullptr);
}

} // namespace checkdp
