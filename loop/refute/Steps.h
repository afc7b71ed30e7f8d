// The small changes to a candidate that local search tries.

#ifndef CHECKDP_LOOP_REFUTE_STEPS_H
#define CHECKDP_LOOP_REFUTE_STEPS_H

#include "loop/refute/Trial.h"

namespace checkdp::refute {

/// Changes a candidate. It may be applied again, so it checks its indices.
using Step = std::function<void(Candidate &)>;

/// Steps that tend to raise the loss, or with `Simplifies` also those that make
/// a candidate shorter, rounder or likelier. `Scale` is that of the noise.
std::vector<Step> stepsFrom(const Space &In, const Candidate &C, double Scale,
                            bool Simplifies);

} // namespace checkdp::refute

#endif
