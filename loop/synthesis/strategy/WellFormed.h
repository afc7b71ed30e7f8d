// The checks that make a specification an error rather than true or false.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_WELLFORMED_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_WELLFORMED_H

#include "loop/synthesis/cegis/Sketch.h"

namespace checkdp {

using TestsByCase = std::vector<std::vector<TestCase>>;

/// The tests of each case, or the error: nothing meets the preconditions, or
/// the claim or a scale is shown to be invalid.
std::variant<TestsByCase, Diagnostic>
checkWellFormed(const Sketch &S, const std::vector<ProofCase> &Cases);

/// The error, if the test fails on an invalid claim or scale.
std::optional<Diagnostic> findInvalidValue(const Sketch &S,
                                           const TestCase &Test,
                                           const HoleValues &Holes);

} // namespace checkdp

#endif
