// The states that the tests reach at each cut. Invariants are guessed from
// them, so that few false guesses ever reach Z3.

#ifndef CHECKDP_LOOP_SYNTHESIS_INVARIANT_OBSERVATIONS_H
#define CHECKDP_LOOP_SYNTHESIS_INVARIANT_OBSERVATIONS_H

#include "loop/synthesis/cegis/Interpreter.h"
#include "loop/synthesis/encode/Hints.h"

namespace checkdp {

class Observations {
public:
  Observations(const HintedEncoding &E, const std::vector<TestCase> &Tests,
               const HoleValues &Holes);
  ~Observations();

  /// The value of a term in each state seen at a cut.
  const std::vector<double> &valuesOf(unsigned CutIndex, Term Value);

  /// Whether two of those states come from the same test.
  bool areFromOneTest(unsigned CutIndex, size_t First, size_t Second) const;

private:
  struct Row;

  Approximate unknownAt(const Row &R, Term Unknown, Approximate Argument) const;

  void aimAtDifference(const HintedCut &C, Row &R) const;

  const HintedEncoding &E;
  std::deque<Interpreter> Runs;
  std::vector<std::deque<Row>> Rows; ///< By cut.
  std::map<std::pair<unsigned, unsigned>, std::vector<double>> Columns;
};

} // namespace checkdp

#endif
