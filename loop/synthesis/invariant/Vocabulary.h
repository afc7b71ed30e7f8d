// What the guesses for all of a function's cuts are built from.

#ifndef CHECKDP_LOOP_SYNTHESIS_INVARIANT_VOCABULARY_H
#define CHECKDP_LOOP_SYNTHESIS_INVARIANT_VOCABULARY_H

#include "loop/synthesis/encode/Hints.h"

namespace checkdp {

void addOnce(std::vector<Term> &List, Term Value);

/// The sensitivity that a scale suggests: `d` for `d / eps`.
Term numeratorOf(Terms &T, Term Scale);

struct Vocabulary {
  explicit Vocabulary(const HintedEncoding &E);

  const HintedEncoding &E;
  std::vector<Term> Declared;  ///< One, and the bounds of the relations.
  std::vector<Term> Derived;   ///< The sensitivities that the scales suggest.
  std::vector<Term> Constants; ///< Those of them that are numbers.
  std::vector<Term> Sizes;     ///< The public integers.
  /// That the arbitrary index lies outside the range of some loop.
  std::vector<Term> Outside;
  /// The buckets that the one changed record falls in, in either run. Loops add
  /// to them as they are looked at.
  std::vector<Term> HotCells;
};

/// Sums whose shifts cost the same, up to a constant factor.
struct Group {
  Term Price, Scale; ///< Each is one over the other.
  Term Shifts;
  unsigned Members = 0;
};

std::vector<Group> groupSums(Terms &T, const std::vector<HintedCut::Sum> &Sums);

} // namespace checkdp

#endif
