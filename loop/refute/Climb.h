// Local search over a candidate's inputs and event.

#ifndef CHECKDP_LOOP_REFUTE_CLIMB_H
#define CHECKDP_LOOP_REFUTE_CLIMB_H

#include "loop/refute/Trial.h"

namespace checkdp::refute {

enum class Aim {
  BreakClaim, ///< Raise the loss until it exceeds the claim.
  RaiseLoss,  ///< Raise it as far as it goes.
  Present,    ///< Keep the claim broken; be simple and easy to observe.
};

/// How well a candidate serves the aim. Larger is better.
double merit(const Space &In, const Candidate &C, Aim Goal);

/// Takes steps while one raises the merit. `Effort` is as for Trial.
Candidate climb(const Space &In, Candidate Start, Aim Goal, int64_t Effort,
                Budget &Work);

} // namespace checkdp::refute

#endif
