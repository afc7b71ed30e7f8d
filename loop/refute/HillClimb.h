// Local search over a candidate's inputs and event.

#ifndef CHECKDP_LOOP_REFUTE_HILLCLIMB_H
#define CHECKDP_LOOP_REFUTE_HILLCLIMB_H

#include "loop/refute/PairEvaluator.h"

namespace checkdp::refute {

enum class Aim {
  BreakClaim, ///< Raise the loss until it exceeds the claim.
  RaiseLoss,  ///< Raise it as far as it goes.
  Present,    ///< Keep the claim broken; be simple and easy to observe.
};

/// How well a candidate serves the aim. Larger is better.
double merit(const InputSpace &In, const ScoredEvent &C, Aim Goal);

/// Takes steps while one raises the merit. `Effort` is as for PairEvaluator.
ScoredEvent climb(const InputSpace &In, ScoredEvent Start, Aim Goal,
                  int64_t Effort, Fuel &Work);

} // namespace checkdp::refute

#endif
