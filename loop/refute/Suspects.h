// Turns what stopped a proof by enumeration into a start for the search.

#ifndef CHECKDP_LOOP_REFUTE_SUSPECTS_H
#define CHECKDP_LOOP_REFUTE_SUSPECTS_H

#include "loop/probability/CheckedEnumeration.h"

namespace checkdp::refute {

/// One input from each of the two sets, as close together as they can be.
Neighbours inputsOf(const Model &M, const Suspect &Doubt);

/// The outcome, as nearly as an event can say it.
exact::Event eventOf(const Model &M, const exact::Outcome &Seen);

} // namespace checkdp::refute

#endif
