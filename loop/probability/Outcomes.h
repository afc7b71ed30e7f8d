// The whole law of a run that has few outcomes, in a form that can be compared
// between runs.

#ifndef CHECKDP_LOOP_PROBABILITY_OUTCOMES_H
#define CHECKDP_LOOP_PROBABILITY_OUTCOMES_H

#include "loop/probability/Event.h"
#include "loop/probability/Measure.h"

namespace checkdp::exact {

/// All that a run shows, in order. What an observer sees is a function of this
/// and of the public inputs. An array is followed by where its unlisted cells
/// come from, under one of the two cell indices below.
using Outcome = std::vector<std::pair<Observable, Number>>;

inline constexpr int64_t OriginCell = -2, FillCell = -3;
/// The position of what tells outcomes apart, but may not be in an event.
inline constexpr unsigned Unobservable = ~0U;

template <typename Weight> using Outcomes = std::map<Outcome, Weight>;

/// `Weight` is Ball or ClosedForm. Only outcomes that can happen are listed.
template <typename Weight>
std::optional<Outcomes<Weight>> outcomesOf(const Model &M, SymbolicRun &R,
                                           Caveats &Found, Fuel &Work);

} // namespace checkdp::exact

#endif
