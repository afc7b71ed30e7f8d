// The inputs that candidate alignments are tried on. Most are random, which is
// far cheaper than asking Z3; the ones that Z3 finds join them.

#ifndef CHECKDP_LOOP_SYNTHESIS_CEGIS_TESTS_H
#define CHECKDP_LOOP_SYNTHESIS_CEGIS_TESTS_H

#include "loop/synthesis/encode/Hints.h"
#include "loop/synthesis/smt/Solver.h"

namespace checkdp {

/// Tests that meet the preconditions and the relations, short ones first. The
/// same arguments give the same tests. `Seed` is one that meets the
/// preconditions, for when chance finds none.
std::vector<TestCase> generateTests(const Sketch &S, const ProofCase &Case,
                                    const TestCase *Seed);

/// The test that a model of an encoding describes, as far as it does.
TestCase testFromModel(const HintedEncoding &E, std::span<const Term> Formulas,
                       Evaluator<Rational> &Model);

/// Its inputs, distances and the first few samples, for a trace.
std::string describeTest(const Sketch &S, const TestCase &Test);

Neighbours neighboursOf(const Sketch &S, const TestCase &Test);

HoleValues guessedHoles(const Sketch &S);

} // namespace checkdp

#endif
