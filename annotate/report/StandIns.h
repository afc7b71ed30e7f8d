// The part of a reproducer that stands in for what the user's function calls:
// functions with no body, functions that publish, and functions that abort.

#ifndef CHECKDP_ANNOTATE_REPORT_STANDINS_H
#define CHECKDP_ANNOTATE_REPORT_STANDINS_H

#include "loop/driver/Engine.h"

namespace checkdp {

struct StandIns {
  std::string BeforeSource, AfterSource;
  /// Conditions that hold after a run that met the event's bounds on calls.
  std::vector<std::string> CallTests;
  std::string Obstacle;     ///< Why they cannot test the event, as a clause.
  unsigned NumReleases = 0; ///< Counted in `checkdp_calls`.
};

StandIns writeStandIns(const VerifyJob &Job,
                       const std::vector<EventBound> &Event, bool IsCXX);

/// A C condition that holds when the number `Value` is within the bound.
std::string boundTest(const EventBound &Bound, const std::string &Value);

} // namespace checkdp

#endif
