// Decides a mechanism that has few classes of inputs and few outcomes.

#ifndef CHECKDP_LOOP_PROBABILITY_ENUMERATION_H
#define CHECKDP_LOOP_PROBABILITY_ENUMERATION_H

#include "loop/probability/Event.h"
#include "pass/ir/program/Neighbours.h"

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
