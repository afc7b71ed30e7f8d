#include "loop/driver/Publish.h"
#include "loop/driver/Interrupts.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace fs = llvm::sys::fs;

namespace checkdp {
namespace {

/// Adds the file that it makes beside `File` to `Made`, even if it then fails.
std::error_code stage(const std::string &File, const std::string &Text,
                      std::vector<std::string> &Made) {
  llvm::SmallString<32> Unique;
  fs::createUniquePath(".%%%%%%%%", Unique, /*MakeAbsolute=*/false);
  std::string Staged = (File + Unique + PartialSuffix).str();
  std::error_code Failure;
  llvm::raw_fd_ostream OS(Staged, Failure, fs::CD_CreateNew);
  if (Failure)
    return Failure;
  Made.push_back(Staged);
  OS << Text;
  OS.close();
  Failure = OS.error();
  OS.clear_error();
  return Failure;
}

std::optional<Diagnostic>
stageAndRename(const std::map<std::string, std::string> &Files,
               std::vector<std::string> &Made) {
  auto CannotWrite = [](const std::string &File, std::error_code Why) {
    return Diagnostic{{}, "cannot write '" + File + "': " + Why.message()};
  };
  for (const auto &[File, Text] : Files)
    if (std::error_code Failure = stage(File, Text, Made))
      return CannotWrite(File, Failure);
  for (auto [Entry, Staged] : llvm::zip_equal(Files, Made)) {
    if (std::error_code Failure = fs::rename(Staged, Entry.first))
      return CannotWrite(Entry.first, Failure);
    Staged = Entry.first;
  }
  return std::nullopt;
}

} // namespace

DirectoryLock::DirectoryLock(const std::string &Directory)
    : Descriptor(open(Directory.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
  if (Descriptor >= 0)
    llvm::sys::RetryAfterSignal(-1, ::flock, Descriptor, LOCK_EX);
}

DirectoryLock::~DirectoryLock() {
  if (Descriptor >= 0)
    close(Descriptor);
}

std::optional<Diagnostic>
publish(const std::map<std::string, std::string> &Files) {
  for (const auto &[File, Text] : Files)
    if (fs::file_status Status; !fs::status(File, Status, /*follow=*/false))
      return Diagnostic{{},
                        "'" + File +
                            "' exists and was not written by checkdp; move it "
                            "or choose another directory"};
  // Some of a proof's scripts would pass for all of them.
  DeferredInterrupts Deferred;
  std::vector<std::string> Made;
  std::optional<Diagnostic> Failure = stageAndRename(Files, Made);
  if (Failure)
    for (const std::string &File : Made)
      unlink(File.c_str());
  return Failure;
}

} // namespace checkdp
