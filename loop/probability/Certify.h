// The last word on a counterexample. It trusts nothing that the search worked
// out, and starts again from the two inputs and the event.

#ifndef CHECKDP_LOOP_PROBABILITY_CERTIFY_H
#define CHECKDP_LOOP_PROBABILITY_CERTIFY_H

#include "loop/probability/Event.h"
#include "pass/ir/program/Neighbours.h"

namespace checkdp::refute {

struct Certified {
  Counterexample Witness;
  /// Whether the loss exceeds the claim by more than `margin`.
  bool BreaksClaim = false;
};

/// Gives nothing unless the inputs are neighbours that meet the preconditions,
/// both runs are well defined, and both probabilities can be reported. The
/// event should be likelier on the first input.
std::optional<Certified> certify(const exact::Mechanism &Of,
                                 const Neighbours &Pair, const exact::Event &E);

/// A smaller excess may come from how the compiler folded constants.
inline double margin(double Claim) { return 1e-12 * std::max(1.0, Claim); }

/// A lower bound on log(P / Q), which is infinite only if Q is zero.
double lossBetween(const exact::Ball &P, const exact::Ball &Q);

} // namespace checkdp::refute

#endif
