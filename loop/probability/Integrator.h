// The probability of a region, by integrating and summing its variables away.

#ifndef CHECKDP_LOOP_PROBABILITY_INTEGRATOR_H
#define CHECKDP_LOOP_PROBABILITY_INTEGRATOR_H

#include "loop/probability/Fuel.h"
#include "loop/probability/NoiseRegion.h"

namespace checkdp::exact {

/// `Weight` is Ball or ClosedForm. An empty region gives exactly zero; one that
/// is only flat may give a tiny ball around zero.
/// Gives nothing when the fuel runs out, or when whole variables remain of
/// which none has only the coefficients 1 and -1.
template <typename Weight>
std::optional<Weight> probabilityOf(const NoiseRegion &R, Fuel &Work);

} // namespace checkdp::exact

#endif
