// The whole law of a run that has few outcomes, in a form that can be compared
// between runs.

#ifndef CHECKDP_LOOP_PROBABILITY_OUTCOMES_H
#define CHECKDP_LOOP_PROBABILITY_OUTCOMES_H

#include "loop/probability/Event.h"
#include "loop/probability/Measure.h"

namespace checkdp::refute {

/// All that a run shows, in order. What an observer sees is a function of this
/// and of the public inputs. An array is followed by where its unlisted cells
/// come from, under a cell index below -1.
using Outcome = std::vector<std::pair<exact::Observable, exact::Number>>;

template <typename Weight> using Outcomes = std::map<Outcome, Weight>;

/// `Weight` is Ball or ClosedForm. Only outcomes that can happen are listed.
template <typename Weight>
std::optional<Outcomes<Weight>> outcomesOf(const Model &M, exact::Run &R,
                                           exact::Findings &Found,
                                           exact::Budget &Work);

/// The outcome, as nearly as an event can say it.
exact::Event eventOf(const Model &M, const Outcome &Seen);

} // namespace checkdp::refute

#endif
