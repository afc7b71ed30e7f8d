#include "loop/driver/CrashLog.h"
#include "loop/driver/Limits.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringExtras.h"
#include <cerrno>
#include <cstdio>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

using llvm::StringRef;

namespace checkdp {

CrashLog::CrashLog() {
  int Made = memfd_create("checkdp", MFD_CLOEXEC);
  // Out of the way of the standard streams, in case they were closed.
  File = fcntl(Made, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  close(Made);
}

CrashLog::~CrashLog() { close(File); }

void CrashLog::capture() const {
  dup2(File < 0 ? open("/dev/null", O_WRONLY) : File, STDERR_FILENO);
}

void CrashLog::eavesdrop() {
  auto WriteBoth = [](void *Log, const char *Bytes, size_t Size) {
    return std::max(write(*static_cast<int *>(Log), Bytes, Size),
                    write(STDERR_FILENO, Bytes, Size));
  };
  if (FILE *Both = fopencookie(&File, "w", {.write = WriteBoth})) {
    setvbuf(Both, nullptr, _IONBF, 0);
    stderr = Both;
  }
}

std::string CrashLog::lastWords() const {
  char Tail[MaxCrashBytes];
  off_t Start = lseek(File, 0, SEEK_END) - off_t(sizeof Tail);
  ssize_t Size = pread(File, Tail, sizeof Tail, std::max<off_t>(Start, 0));
  llvm::SmallVector<StringRef> Lines;
  llvm::SplitString(StringRef(Tail, std::max<ssize_t>(Size, 0)), Lines, "\n");
  for (StringRef &Line : Lines) {
    // The three ways in should give the same reason.
    Line.consume_front(std::string(program_invocation_short_name) + ": ");
    Line = Line.trim().rtrim('.');
  }
  return llvm::join(llvm::ArrayRef(Lines).take_back(MaxCrashLines), " ");
}

} // namespace checkdp
