// The small changes to a candidate that local search tries.

#ifndef CHECKDP_LOOP_REFUTE_MUTATIONS_H
#define CHECKDP_LOOP_REFUTE_MUTATIONS_H

#include "loop/refute/PairEvaluator.h"

namespace checkdp::refute {

/// Changes a candidate. It may be applied again, so it checks its indices.
using Mutation = std::function<void(ScoredEvent &)>;

/// Mutations that tend to raise the loss, or with `Simplifies` also those that
/// make a candidate shorter, rounder or likelier. `Scale` is that of the noise.
std::vector<Mutation> mutationsOf(const InputSpace &In, const ScoredEvent &C,
                                  double Scale, bool Simplifies);

} // namespace checkdp::refute

#endif
