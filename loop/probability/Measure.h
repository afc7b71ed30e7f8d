// The probability that terms take given values, by splitting the noise into
// regions and integrating each.

#ifndef CHECKDP_LOOP_PROBABILITY_MEASURE_H
#define CHECKDP_LOOP_PROBABILITY_MEASURE_H

#include "loop/probability/Case.h"
#include <map>

namespace checkdp::exact {

/// `Min <= Value <= Max`. As it is by default, it says that a truth holds.
struct Goal {
  Term Value;
  std::optional<Number> Min = 1, Max;
};

/// The probability that all goals hold, to within `Found.Slack`. It is exactly
/// zero if they contradict each other. With no result, `Found` has the
/// obstacle.
std::optional<Ball> measure(const Graph &G, std::vector<Goal> Goals,
                            Findings &Found, Budget &Work);

template <typename Weight> using Table = std::map<std::vector<Number>, Weight>;

/// The joint law of terms that take few values. `Weight` is Ball or ClosedForm.
template <typename Weight>
std::optional<Table<Weight>> tabulate(const Graph &G,
                                      std::span<const Term> Terms,
                                      Findings &Found, Budget &Work);

} // namespace checkdp::exact

#endif
