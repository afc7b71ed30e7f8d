// The probability that expressions take given values, by splitting the noise
// into regions and integrating each.

#ifndef CHECKDP_LOOP_PROBABILITY_MEASURE_H
#define CHECKDP_LOOP_PROBABILITY_MEASURE_H

#include "loop/probability/RegionEvaluator.h"
#include <map>

namespace checkdp::exact {

/// `Min <= Value <= Max`. As it is by default, it says that a truth holds.
struct Goal {
  Expr Value;
  std::optional<Number> Min = 1, Max;
};

/// The probability that all goals hold, to within `Found.Slack`. It is exactly
/// zero if they contradict each other. With no result, `Found` has the
/// obstacle.
std::optional<Ball> measure(const ExprPool &G, std::vector<Goal> Goals,
                            Caveats &Found, Fuel &Work);

template <typename Weight> using Table = std::map<std::vector<Number>, Weight>;

/// The joint law of expressions that take few values. `Weight` is Ball or
/// ClosedForm.
template <typename Weight>
std::optional<Table<Weight>> tabulate(const ExprPool &G,
                                      std::span<const Expr> Exprs,
                                      Caveats &Found, Fuel &Work);

} // namespace checkdp::exact

#endif
