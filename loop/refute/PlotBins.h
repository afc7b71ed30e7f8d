// The spread of one of an event's outputs under both neighbours.

#ifndef CHECKDP_LOOP_REFUTE_PLOTBINS_H
#define CHECKDP_LOOP_REFUTE_PLOTBINS_H

#include "loop/probability/Event.h"
#include "pass/ir/program/Neighbours.h"

namespace checkdp::refute {

/// Gives nothing if some bin cannot be measured.
std::optional<OutputPlot> plot(const exact::Mechanism &Of,
                               const Neighbours &Pair, const exact::Event &E);

} // namespace checkdp::refute

#endif
