// Where one record changes, a sum differs by exactly what the loop's body makes
// of that record. That needs no bound that a test must attain.

#ifndef CHECKDP_LOOP_INVARIANT_CONTRIBUTIONS_H
#define CHECKDP_LOOP_INVARIANT_CONTRIBUTIONS_H

#include "loop/invariant/LoopFeatures.h"

namespace checkdp {

/// Equations between distances and contributions that hold in all the tests.
std::vector<Candidate> guessContributions(Terms &T, const Cut &C,
                                          LoopFeatures &F, Fitter &Data);

} // namespace checkdp

#endif
