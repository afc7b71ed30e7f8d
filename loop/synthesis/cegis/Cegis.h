// Counterexample-guided inductive synthesis (CEGIS) of holes: the paper's
// verify and invalidate sub-loops, for one template level and one case. What it
// finds passes every test, which makes it only a candidate.

#ifndef CHECKDP_LOOP_SYNTHESIS_CEGIS_CEGIS_H
#define CHECKDP_LOOP_SYNTHESIS_CEGIS_CEGIS_H

#include "loop/synthesis/cegis/HoleEnumerator.h"
#include "loop/synthesis/cegis/Tests.h"

namespace checkdp {

class AlignmentSynthesizer {
public:
  /// `Tests` is shared between levels, and may grow between calls.
  AlignmentSynthesizer(const Sketch &S, const std::vector<TestCase> &Tests)
      : S(S), Tests(Tests), Runner(S, Tests), Simplest(S, Runner) {}

  /// The verify sub-loop: alternates between a test that the holes fail and
  /// holes that pass all such tests.
  std::optional<HoleValues> findHoles(const CostLimit &Limit);

  /// The invalidate sub-loop, after `findHoles` has failed: looks for a single
  /// test that no holes pass, restarting from tests that defeat all the holes
  /// found so far. Failing that, gives the last test tried.
  const TestCase *findLead();

  /// Keeps `findHoles` from giving these again.
  void exclude(const HoleValues &Holes) { Excluded.push_back(Holes); }
  void forgetExcluded() { Excluded.clear(); }

  TestRunner &tests() { return Runner; }
  unsigned rounds() const { return Rounds; }

private:
  void setUpSolver();
  void narrow(const SiteHoles &Site);
  Term learn(size_t Test);
  std::optional<HoleValues> solve(std::vector<Term> Assumptions,
                                  const CostLimit &Limit);
  std::optional<HoleValues> solveLearnt(const CostLimit &Limit);
  void simplify(HoleValues &Holes, const CostLimit &Limit);

  const Sketch &S;
  const std::vector<TestCase> &Tests;
  TestRunner Runner;
  HoleEnumerator Simplest;
  Terms T;
  std::optional<Solver> Z3;
  std::vector<Term> UnknownHoles;
  Term Multiple = nullptr, CostMatters = nullptr;
  std::map<size_t, Term> Learnt; ///< The switch of each test that Z3 knows.
  std::vector<HoleValues> Excluded;
  std::optional<size_t> Latest;
  unsigned Rounds = 0;
};

} // namespace checkdp

#endif
