// Guesses at invariants. All have the form `guard => quantity <= k * unit`,
// with k the smallest simple factor that fits the states of the tests.

#ifndef CHECKDP_LOOP_SYNTHESIS_INVARIANT_CANDIDATES_H
#define CHECKDP_LOOP_SYNTHESIS_INVARIANT_CANDIDATES_H

#include "loop/synthesis/invariant/Observations.h"

namespace checkdp {

struct Candidate {
  Term Guard, Quantity, Unit;
  Rational Factor;
  /// How often a larger factor may be tried when this one is refuted.
  unsigned Retries = 0;
  /// At the end of the function: what the quantity is divided by in the cost.
  Term Scale = nullptr;

  Term bound(Terms &T) const { return T.scale(Unit, Factor); }
  Term formula(Terms &T) const {
    return T.implies(Guard, T.atMost(Quantity, bound(T)));
  }
};

enum class Effort {
  Usual,
  Exact, ///< Adds what the changed record contributes, where that is known.
  Thorough,
};

/// For each cut. Nothing, if an exact effort adds nothing to the usual one.
std::vector<std::vector<Candidate>>
guessInvariants(const HintedEncoding &E, Observations &Seen, Effort Level);

} // namespace checkdp

#endif
