// The paper's verify and invalidate sub-loops, for one template level and one
// case. What it finds passes every test, which makes it only a candidate.

#ifndef CHECKDP_LOOP_SEARCH_SEARCH_H
#define CHECKDP_LOOP_SEARCH_SEARCH_H

#include "loop/search/Tests.h"
#include "loop/symbolic/Interpreter.h"

namespace checkdp {

class Search {
public:
  /// `Tests` is shared between levels, and may grow between calls.
  Search(const Subject &S, const std::vector<TestCase> &Tests);

  /// The verify sub-loop: alternates between a test that the holes fail and
  /// holes that pass all such tests. With no multiple, any cost will do.
  std::optional<HoleValues> findHoles(const std::optional<Rational> &Multiple);

  /// The invalidate sub-loop, after `findHoles` has failed: looks for a single
  /// test that no holes pass, restarting from tests that defeat all the holes
  /// found so far. Failing that, gives the last test tried.
  const TestCase *findLead(const Rational &Multiple);

  /// After `findHoles` has failed: an obligation that stood in the way.
  std::optional<unsigned> obstacle() const { return Obstacle; }

  /// Keeps `findHoles` from giving these again.
  void exclude(const HoleValues &Holes);
  void forgetExcluded();

  /// The largest cost on any test, over the claim, and the site that paid most
  /// of it.
  struct Cost {
    double Multiple = 0;
    std::optional<unsigned> Site;
  };
  Cost largestCost(const HoleValues &Holes);

  unsigned rounds() const { return Rounds; }

private:
  Interpreter &runner(size_t Test);
  std::optional<size_t> findFailure(const std::vector<HoleValues> &Candidates,
                                    const std::optional<Rational> &Multiple);
  void setUpSolver();
  void narrow(const SiteHoles &Site);
  Term learn(size_t Test);
  std::optional<HoleValues> solve(std::vector<Term> Assumptions,
                                  const std::optional<Rational> &Multiple);
  void simplify(HoleValues &Holes, const std::optional<Rational> &Multiple);

  const Subject &S;
  const std::vector<TestCase> &Tests;
  std::deque<Interpreter> Runners;
  Terms T;
  std::optional<Solver> Z3;
  EncodeOptions Unknowns;
  std::vector<Term> ObligationSwitches;
  std::map<size_t, Term> Learnt; ///< The switch of each test that Z3 knows.
  std::vector<bool> IsUnreliable;
  std::vector<HoleValues> Excluded;
  std::vector<Term> ExclusionSwitches;
  std::optional<size_t> Latest;
  std::optional<unsigned> Obstacle;
  unsigned Rounds = 0;
};

} // namespace checkdp

#endif
