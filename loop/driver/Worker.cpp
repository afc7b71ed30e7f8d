#include "loop/driver/Worker.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/ErrorHandling.h"
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace checkdp {
namespace {

constexpr int OutOfMemoryStatus = 86;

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
  llvm::install_fatal_error_handler(
      [](void *, const char *, bool) { std::abort(); });
}

void silence() {
  int Null = open("/dev/null", O_WRONLY);
  dup2(Null, STDOUT_FILENO);
  if (std::getenv("CHECKDP_DEBUG"))
    return;
  dup2(Null, STDERR_FILENO);
  // Unlike a limit on their size, this also stops cores that go to a pipe.
  prctl(PR_SET_DUMPABLE, 0);
}

void limitMemory(unsigned Megabytes) {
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
                           unsigned MemoryMegabytes,
                           const sigset_t &Mask) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != Parent)
    _exit(EXIT_FAILURE);
  // Out of the way of the standard streams, in case they were closed.
  Channel Link(fcntl(Socket, F_DUPFD, STDERR_FILENO + 1));
  dropInheritedHandlers();
  pthread_sigmask(SIG_SETMASK, &Mask, nullptr);
  silence();
  limitMemory(MemoryMegabytes);
  Work(Link);
  _exit(EXIT_SUCCESS);
}

} // namespace

void Worker::start(const Task &Work, unsigned MemoryMegabytes) {
  MemoryLimit = MemoryMegabytes;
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
    runChild(Work, Ends[1], Parent, MemoryMegabytes, Mask);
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
  int Status = 0;
  llvm::sys::RetryAfterSignal(-1, waitpid, Process, &Status, 0);
  close(Link.socket());
  Link = Channel();
  Process = 0;
  return Status;
}

void Worker::stop() {
  if (!isRunning())
    return;
  kill(Process, SIGKILL);
  reap();
}

void Worker::recordFailure() {
  int Status = reap();
  if (WIFSIGNALED(Status))
    Failure = std::string("crashed (") + strsignal(WTERMSIG(Status)) + ")";
  else if (WEXITSTATUS(Status) == OutOfMemoryStatus)
    Failure = "ran out of memory (the limit is " + std::to_string(MemoryLimit) +
              " MB)";
  else
    Failure = "stopped without an answer";
}

} // namespace checkdp
