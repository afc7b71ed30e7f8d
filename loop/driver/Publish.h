// Changes to a directory that other processes and interrupts see as one step.

#ifndef CHECKDP_LOOP_DRIVER_PUBLISH_H
#define CHECKDP_LOOP_DRIVER_PUBLISH_H

#include "pass/spec/Diagnostic.h"
#include <map>
#include <optional>

namespace checkdp {

/// Ends the name of a file that is still being written.
inline constexpr char PartialSuffix[] = ".partial";

/// Keeps other runs of checkdp out of a directory, with no file to leave
/// behind. It does nothing where the file system has no locks.
class DirectoryLock {
public:
  explicit DirectoryLock(const std::string &Directory);
  DirectoryLock(const DirectoryLock &) = delete;
  DirectoryLock &operator=(const DirectoryLock &) = delete;
  ~DirectoryLock();

private:
  int Descriptor;
};

/// Creates every file, given as a path and a text, or else none. It is a
/// failure if anything has one of the paths already.
[[nodiscard]] std::optional<Diagnostic>
publish(const std::map<std::string, std::string> &Files);

} // namespace checkdp

#endif
