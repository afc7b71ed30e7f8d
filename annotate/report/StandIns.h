// The part of a reproducer that stands in for what the user's function calls:
// samplers with no body, functions that publish, and functions that abort.

#ifndef CHECKDP_ANNOTATE_REPORT_STANDINS_H
#define CHECKDP_ANNOTATE_REPORT_STANDINS_H

#include "loop/driver/Verifier.h"

namespace checkdp {

struct StandIns {
  std::string BeforeSource, AfterSource;
  /// The event's bounds on arguments of calls. A run adds one to `checkdp_met`
  /// for each that it meets.
  unsigned NumCallBounds = 0;
  unsigned NumReleases = 0; ///< Counted in `checkdp_calls`.
};

StandIns writeStandIns(const VerifyJob &Job,
                       const std::vector<EventBound> &Event, bool IsCXX);

/// A C condition that holds when the number `Value` is within the bound.
std::string boundTest(const EventBound &Bound, const std::string &Value);

} // namespace checkdp

#endif
