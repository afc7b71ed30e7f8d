// Counterexamples that have been checked. Only the two functions here can make
// them. They trust nothing that the search worked out, and start again from the
// model, the two inputs and the event.

#ifndef CHECKDP_LOOP_PROBABILITY_CHECKEDCOUNTEREXAMPLE_H
#define CHECKDP_LOOP_PROBABILITY_CHECKEDCOUNTEREXAMPLE_H

#include "loop/probability/Event.h"
#include "pass/ir/program/Neighbours.h"

namespace checkdp {

/// Two neighbours and an event, whose probabilities show some privacy loss. It
/// may be within the claim.
class CheckedLoss {
public:
  const Model &model() const { return *Of; }
  const Counterexample &witness() const { return Witness; }
  /// The loss as a multiple of the claim. Nothing if the claim is zero.
  std::optional<ShownLoss> description() const;

  /// A plot only illustrates, so it is not checked.
  void attachPlot(OutputPlot Plot) { Witness.Plot = std::move(Plot); }

private:
  CheckedLoss(const Model &M, Counterexample Witness, bool BreaksClaim)
      : Of(&M), Witness(std::move(Witness)), BreaksClaim(BreaksClaim) {}

  friend std::optional<CheckedLoss>
  certifyLoss(const Model &, const Neighbours &, const exact::Event &);
  friend class CheckedCounterexample;

  const Model *Of;
  Counterexample Witness;
  bool BreaksClaim;
};

/// A loss that exceeds the claim by more than `exact::margin`.
class CheckedCounterexample {
public:
  const Model &model() const { return Loss.model(); }
  const Counterexample &witness() const { return Loss.witness(); }
  void attachPlot(OutputPlot Plot) { Loss.attachPlot(std::move(Plot)); }

private:
  explicit CheckedCounterexample(CheckedLoss Loss) : Loss(std::move(Loss)) {}
  bool breaksClaim() const { return Loss.BreaksClaim; }

  friend std::optional<CheckedCounterexample>
  certify(const Model &, const Neighbours &, const exact::Event &);

  CheckedLoss Loss;
};

/// Gives nothing unless the inputs are neighbours that meet the preconditions,
/// an observer can see the event, both runs are well defined, and both
/// probabilities can be reported. The event should be likelier on the first
/// input. The model must outlive the result.
std::optional<CheckedLoss> certifyLoss(const Model &M, const Neighbours &Pair,
                                       const exact::Event &E);

/// The same, and gives nothing unless the loss breaks the claim.
std::optional<CheckedCounterexample>
certify(const Model &M, const Neighbours &Pair, const exact::Event &E);

namespace exact {

/// By how much a loss must exceed a claim to break it.
double margin(double Claim);

/// A lower bound on log(P / Q), which is infinite only if Q is zero.
double lossBetween(const Ball &P, const Ball &Q);

} // namespace exact
} // namespace checkdp

#endif
