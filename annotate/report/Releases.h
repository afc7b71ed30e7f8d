// The part of a reproducer that sees what the user's function publishes.

#ifndef CHECKDP_ANNOTATE_REPORT_RELEASES_H
#define CHECKDP_ANNOTATE_REPORT_RELEASES_H

#include "annotate/report/StandIns.h"

namespace checkdp {

/// Turns the calls that publish into calls of recorders, which check their
/// arguments against the event.
void writeReleases(const VerifyJob &Job, const std::vector<EventBound> &Event,
                   bool IsCXX, StandIns &Code);

} // namespace checkdp

#endif
