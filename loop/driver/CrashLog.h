// Keeps what a worker prints on standard error, so that the message of a failed
// assertion outlives the process.

#ifndef CHECKDP_LOOP_DRIVER_CRASHLOG_H
#define CHECKDP_LOOP_DRIVER_CRASHLOG_H

#include <string>

namespace checkdp {

/// Made before the fork. It stays empty if the system has no room for it.
class CrashLog {
public:
  CrashLog();
  CrashLog(const CrashLog &) = delete;
  CrashLog &operator=(const CrashLog &) = delete;
  ~CrashLog();

  /// In the worker: takes the place of standard error.
  void capture() const;

  /// In the worker: leaves standard error as it is, and keeps a copy of what
  /// goes through C's `stderr`, as assertions and fatal errors do.
  void eavesdrop();

  /// The last that was printed, on one line; may be empty.
  std::string lastWords() const;

private:
  int File;
};

} // namespace checkdp

#endif
