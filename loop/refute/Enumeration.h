// Decides a mechanism that has few classes of inputs and few outcomes.

#ifndef CHECKDP_LOOP_REFUTE_ENUMERATION_H
#define CHECKDP_LOOP_REFUTE_ENUMERATION_H

#include "loop/exact/Event.h"
#include "loop/program/Neighbours.h"

namespace checkdp::refute {

/// Where the claim seems to fail. It is still to be certified.
struct Suspect {
  Neighbours Pair;
  exact::Event Outcome;
};

std::variant<std::monostate, Proof, Suspect>
decideByEnumeration(const exact::Mechanism &Of);

} // namespace checkdp::refute

#endif
