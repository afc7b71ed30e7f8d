// A program and a plugin that commit the fault that FAULT names. Like checkdp,
// they do so in a silent worker, and take no notice of how it ends.

#include <climits>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <fcntl.h>
#include <fstream>
#include <string_view>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

namespace {

int *volatile Cell;
volatile int Number = INT_MAX;

void confine() {
  for (int Signal = 1; Signal < NSIG; ++Signal)
    std::signal(Signal, SIG_DFL);
  dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
  prctl(PR_SET_DUMPABLE, 0);
  rlim_t Pages = 0;
  std::ifstream("/proc/self/statm") >> Pages;
  rlimit Limit{};
  getrlimit(RLIMIT_AS, &Limit);
  Limit.rlim_cur = Pages * getpagesize() + (rlim_t(2048) << 20);
  setrlimit(RLIMIT_AS, &Limit);
}

void commit(std::string_view Fault) {
  std::vector<int> Cells(1 << 20);
  Cell = Cells.data();
  if (Fault == "bounds")
    Number = Cell[Cells.size()];
  if (Fault == "overflow")
    Number = Number + 1;
  if (Fault == "crash")
    raise(SIGSEGV);
  if (Fault == "assertion")
    std::abort();
}

__attribute__((constructor)) void start() {
  std::string_view Fault = std::getenv("FAULT");
  for (int I = 0; I < 100 && Fault == "leak"; ++I)
    Cell = new int;
  if (fork() == 0) {
    confine();
    commit(Fault);
    _exit(0);
  }
  wait(nullptr);
}

struct PassPluginInfo {
  uint32_t APIVersion = 1;
  const char *Name = "faults", *Version = "";
  void (*Register)(void *) = [](void *) {};
};

} // namespace

#pragma clang diagnostic ignored "-Wreturn-type-c-linkage"
extern "C" __attribute__((visibility("default"))) PassPluginInfo
llvmGetPassPluginInfo() {
  return {};
}

int main() {}
