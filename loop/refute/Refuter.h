// The counterexample side: searches for neighbours and an event whose exact
// probabilities break the claim. Its work is bounded by counts and not by the
// clock, so the same calls give the same counterexample.

#ifndef CHECKDP_LOOP_REFUTE_REFUTER_H
#define CHECKDP_LOOP_REFUTE_REFUTER_H

#include "loop/probability/CheckedCounterexample.h"
#include "loop/probability/CheckedEnumeration.h"
#include <memory>

namespace checkdp {

struct RefuterOptions {
  bool Plot = false; ///< Fill in Counterexample::Plot.
};

/// The driver calls `enumerate`, `searchQuickly`, `searchLonger`, `follow` for
/// each of the prover's leads in order, and `searchDeeply`, until one succeeds.
class Refuter {
public:
  /// The model must outlive this, and all that it returns.
  Refuter(const Model &M, const RefuterOptions &Options);
  ~Refuter();

  /// Decides a mechanism with few inputs and outputs by comparing all exact
  /// probabilities. Returns at once, with nothing, for any other.
  std::variant<std::monostate, CheckedEnumeration, CheckedCounterexample>
  enumerate();

  std::optional<CheckedCounterexample> searchQuickly();
  std::optional<CheckedCounterexample> searchLonger();
  std::optional<CheckedCounterexample> follow(const Neighbours &Lead);
  std::optional<CheckedCounterexample> searchDeeply();

  /// The largest loss that the search can show, within the claim or not.
  std::optional<CheckedLoss> largestLoss();

  /// What kept probabilities from being computed, if anything did.
  std::optional<Diagnostic> obstacle() const;

private:
  class Search;
  std::unique_ptr<Search> State;
};

} // namespace checkdp

#endif
