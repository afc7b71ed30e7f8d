// The part of a reproducer that sets up one input, calls the user's function
// once and tests the event.

#ifndef CHECKDP_ANNOTATE_REPORT_REPRODUCERHARNESS_H
#define CHECKDP_ANNOTATE_REPORT_REPRODUCERHARNESS_H

#include "annotate/report/StandIns.h"

namespace checkdp {

struct ReproducerHarness {
  /// Defines `static int checkdp_trial(int checkdp_neighbour)`.
  std::string Code;
  int64_t Cells = 0; ///< Of each array, that a run may use.
  /// A static local is reached by the symbol that Clang gives it at -O0.
  bool UsesStaticLocals = false;
};

ReproducerHarness writeHarness(const VerifyJob &Job,
                               const Counterexample &Example,
                               const StandIns &Calls, bool IsCXX);

} // namespace checkdp

#endif
