#include "loop/driver/Worker.h"
#include "loop/driver/Interrupts.h"
#include "llvm/Support/Compiler.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/ErrorHandling.h"
#include <cassert>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <mutex>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace checkdp {
namespace {

constexpr int OutOfMemoryStatus = 86;

/// Undoes what the caller has done to the signals that workers depend on.
void prepareSignals() {
  // While it is ignored, no child's status can be read.
  struct sigaction OnChild = {};
  if (sigaction(SIGCHLD, nullptr, &OnChild) == 0 &&
      OnChild.sa_handler == SIG_IGN)
    std::signal(SIGCHLD, SIG_DFL);
  keepIgnoredInterrupts();
}

/// The compiler's handlers delete its output file and print a stack dump.
void dropInheritedHandlers() {
  for (int Signal = 1; Signal < NSIG; ++Signal)
    if (std::signal(Signal, SIG_DFL) == SIG_IGN)
      std::signal(Signal, SIG_IGN);
  // The last handler to be registered is the first to run.
  std::atexit([] { _exit(EXIT_FAILURE); });
  std::set_new_handler([] { _exit(OutOfMemoryStatus); });
  llvm::remove_bad_alloc_error_handler();
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { _exit(OutOfMemoryStatus); });
  llvm::remove_fatal_error_handler();
  llvm::install_fatal_error_handler([](void *, const char *Reason, bool) {
    std::fprintf(stderr, "%s\n", Reason);
    std::abort();
  });
}

void redirectOutput(CrashLog &Log, bool Trace) {
  dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
  bool IsDebugged = std::getenv("CHECKDP_DEBUG");
  if (Trace || IsDebugged)
    Log.eavesdrop();
  else
    Log.capture();
  // Unlike a limit on their size, this also stops cores that go to a pipe.
  if (!IsDebugged)
    prctl(PR_SET_DUMPABLE, 0);
}

void limitMemory(unsigned Megabytes) {
  // AddressSanitizer maps far more than it uses, and dies when it cannot.
  if (LLVM_ADDRESS_SANITIZER_BUILD)
    return;
  rlim_t MappedPages = 0;
  std::ifstream("/proc/self/statm") >> MappedPages;
  rlimit Limit{};
  getrlimit(RLIMIT_AS, &Limit);
  Limit.rlim_cur = std::min(Limit.rlim_cur, MappedPages * getpagesize() +
                                                (rlim_t(Megabytes) << 20));
  setrlimit(RLIMIT_AS, &Limit);
}

/// An exception ends the process here, and never unwinds into the compiler.
[[noreturn]] void runChild(const Task &Work, int Socket, pid_t Parent,
                           const VerifyOptions &Options, CrashLog &Log,
                           const sigset_t &Mask) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != Parent)
    _exit(EXIT_FAILURE);
  // Out of the way of the standard streams, in case they were closed.
  Channel Link(fcntl(Socket, F_DUPFD, STDERR_FILENO + 1));
  dropInheritedHandlers();
  pthread_sigmask(SIG_SETMASK, &Mask, nullptr);
  redirectOutput(Log, Options.Trace);
  limitMemory(Options.MemoryMegabytes);
  Work(Link);
  _exit(EXIT_SUCCESS);
}

} // namespace

void Worker::start(const Task &Work, const VerifyOptions &Options) {
  assert(!isRunning() && "a worker has one process");
  static std::once_flag Prepared;
  std::call_once(Prepared, prepareSignals);
  MemoryLimit = Options.MemoryMegabytes;
  Log.emplace();
  int Ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, Ends) != 0) {
    Failure = "could not start (" + llvm::sys::StrError() + ")";
    return;
  }
  // No signal may reach the child while it still has the compiler's handlers.
  sigset_t All, Mask;
  sigfillset(&All);
  pthread_sigmask(SIG_SETMASK, &All, &Mask);
  pid_t Parent = getpid();
  Process = fork();
  if (Process == 0) {
    close(Ends[0]);
    runChild(Work, Ends[1], Parent, Options, *Log, Mask);
  }
  if (Process < 0) {
    Failure = "could not start (" + llvm::sys::StrError() + ")";
    close(Ends[0]);
  } else {
    Link = Channel(Ends[0]);
  }
  close(Ends[1]);
  pthread_sigmask(SIG_SETMASK, &Mask, nullptr);
}

double Worker::processorSeconds() const {
  clockid_t Clock = 0;
  timespec Time{};
  if (isRunning() && clock_getcpuclockid(Process, &Clock) == 0)
    clock_gettime(Clock, &Time);
  return double(Time.tv_sec) + double(Time.tv_nsec) * 1e-9;
}

int Worker::reap() {
  assert(isRunning() && "waitpid would take any child");
  int Status = 0;
  llvm::sys::RetryAfterSignal(-1, waitpid, Process, &Status, 0);
  close(Link.socket());
  Link = Channel();
  Process = 0;
  // The other workers die with their parent.
  if (WIFSIGNALED(Status) && isInterrupt(WTERMSIG(Status)))
    endByInterrupt(WTERMSIG(Status));
  return Status;
}

void Worker::stop() {
  if (!isRunning())
    return;
  kill(Process, SIGKILL);
  reap();
  Log.reset();
}

void Worker::recordFailure() {
  int Status = reap();
  std::string Words = Log->lastWords();
  if (WIFSIGNALED(Status)) {
    // The system kills a process when memory runs short.
    HasCrashed = WTERMSIG(Status) != SIGKILL;
    Failure = std::string("crashed (") + strsignal(WTERMSIG(Status)) +
              (Words.empty() ? "" : ": " + Words) + ")";
  } else if (WEXITSTATUS(Status) == OutOfMemoryStatus) {
    Failure = "ran out of memory (the limit is " + std::to_string(MemoryLimit) +
              " MB)";
  } else {
    HasCrashed = true;
    Failure =
        "stopped without an answer" + (Words.empty() ? "" : " (" + Words + ")");
  }
}

} // namespace checkdp
