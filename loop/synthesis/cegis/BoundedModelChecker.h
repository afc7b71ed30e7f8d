// Asks Z3 for inputs that random tests miss, with the loops unrolled.

#ifndef CHECKDP_LOOP_SYNTHESIS_CEGIS_BOUNDEDMODELCHECKER_H
#define CHECKDP_LOOP_SYNTHESIS_CEGIS_BOUNDEDMODELCHECKER_H

#include "loop/synthesis/cegis/Tests.h"

namespace checkdp {

struct BoundedQuery {
  HoleValues Holes;
  unsigned Iterations = 1; ///< Of each loop.
  /// Looks only for an invalid claim or scale.
  bool OnlyWellFormedness = false;
};

/// A test that fails an assertion when it is run. Finding none proves nothing.
std::optional<TestCase> findFailingTest(const Sketch &S, const ProofCase &Case,
                                        const BoundedQuery &Query);

struct PreconditionCheck {
  /// Unsat when nothing satisfies the preconditions.
  Answer Result = Answer::Unknown;
  std::optional<TestCase> Witness;
};

/// With `BoundedRule`, that relation's bound must also be at least zero.
PreconditionCheck checkPreconditions(const Sketch &S, const ProofCase &Case,
                                     std::optional<unsigned> BoundedRule);

} // namespace checkdp

#endif
