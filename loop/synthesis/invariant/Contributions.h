// Where one record changes, a sum differs by exactly what the loop's body makes
// of that record. That needs no bound that a test must attain.

#ifndef CHECKDP_LOOP_SYNTHESIS_INVARIANT_CONTRIBUTIONS_H
#define CHECKDP_LOOP_SYNTHESIS_INVARIANT_CONTRIBUTIONS_H

#include "loop/synthesis/invariant/LoopFeatures.h"

namespace checkdp {

/// Equations between distances and contributions.
std::vector<Candidate> guessContributions(const HintedEncoding &E,
                                          const HintedCut &C, LoopFeatures &F,
                                          Fitter &Data);

} // namespace checkdp

#endif
