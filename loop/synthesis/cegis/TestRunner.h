// Tries holes on the tests, in floating point.

#ifndef CHECKDP_LOOP_SYNTHESIS_CEGIS_TESTRUNNER_H
#define CHECKDP_LOOP_SYNTHESIS_CEGIS_TESTRUNNER_H

#include "loop/synthesis/cegis/Interpreter.h"
#include <deque>
#include <set>

namespace checkdp {

/// With none, any cost will do.
using CostLimit = std::optional<Rational>;

class TestRunner {
public:
  /// `Tests` may grow between calls.
  TestRunner(const Sketch &S, const std::vector<TestCase> &Tests)
      : S(S), Tests(Tests) {}

  struct Failure {
    size_t Test;
    unsigned Obligation;
  };

  /// The shortest test that all of `Candidates` fail.
  std::optional<Failure> findShortest(const std::vector<HoleValues> &Candidates,
                                      const CostLimit &Limit);

  /// Any test that the holes fail. Those that failed others are tried first.
  std::optional<Failure> findAny(const std::vector<Approximate> &Holes,
                                 const CostLimit &Limit);

  /// Leaves a test out from now on.
  void distrust(size_t Test) { Distrusted.push_back(Test); }
  bool isTrusted(size_t Test) const;

  /// The largest cost on any test, over the claim, and the site that paid most
  /// of it.
  struct Cost {
    double Multiple = 0;
    std::optional<unsigned> Site;
  };
  Cost largestCost(const HoleValues &Holes);

  /// How many operations have been run.
  uint64_t work() const { return Work; }

private:
  Interpreter &runner(size_t Test);
  std::optional<Failure> run(size_t Test, const std::vector<Approximate> &Holes,
                             Approximate Multiple);

  const Sketch &S;
  const std::vector<TestCase> &Tests;
  std::deque<Interpreter> Runners;
  std::vector<size_t> Order, Distrusted;
  std::set<size_t> Traced; ///< A test is shown when it first rules out holes.
  uint64_t Work = 0;
};

} // namespace checkdp

#endif
