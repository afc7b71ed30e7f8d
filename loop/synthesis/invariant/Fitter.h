// Finds the factor of a candidate invariant from observed states.

#ifndef CHECKDP_LOOP_SYNTHESIS_INVARIANT_FITTER_H
#define CHECKDP_LOOP_SYNTHESIS_INVARIANT_FITTER_H

#include "loop/synthesis/invariant/Candidates.h"

namespace checkdp {

class Fitter {
public:
  Fitter(Terms &T, Observations &Seen, unsigned CutIndex)
      : T(T), Seen(Seen), CutIndex(CutIndex) {}

  /// The tightest factor, if it is simple and more than one state attains it.
  /// Otherwise, if the tests may have missed the extreme case, a small whole
  /// one.
  std::optional<Rational> fit(Term Guard, Term Quantity, Term Unit,
                              bool MayBeUnattained = false);

  bool isAlways(Term Condition);
  bool isNever(Term Condition) { return isAlways(T.negate(Condition)); }

private:
  Terms &T;
  Observations &Seen;
  unsigned CutIndex;
};

} // namespace checkdp

#endif
