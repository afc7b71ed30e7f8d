// Places in the user's source, and the error that points at one.

#ifndef CHECKDP_PASS_SPEC_DIAGNOSTIC_H
#define CHECKDP_PASS_SPEC_DIAGNOSTIC_H

#include <string>

namespace checkdp {

struct Location {
  std::string File;
  unsigned Line = 0; ///< Zero when the place is not known.
  unsigned Column = 0;

  bool operator==(const Location &) const = default;
};

/// One sentence about one place. Starts in lower case, with no full stop.
struct Diagnostic {
  Location Where;
  std::string Message;
};

} // namespace checkdp

#endif
