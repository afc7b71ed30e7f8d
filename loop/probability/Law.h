// The law of a mechanism's outputs on one input: the exact engine's front door.
//
//   Mechanism Of(TheModel);
//   Budget Work(10'000'000);
//   Law Outputs(Of, readerOf(TheValuation), 1e-15, Work);
//   if (Outputs.isSound(Work))
//     std::optional<Ball> P = Outputs.probability(TheEvent, Work);

#ifndef CHECKDP_LOOP_PROBABILITY_LAW_H
#define CHECKDP_LOOP_PROBABILITY_LAW_H

#include "loop/probability/Event.h"
#include "loop/probability/Measure.h"
#include "pass/ir/program/Neighbours.h"

namespace checkdp::exact {

InputReader readerOf(Valuation Values);

/// Whether no fault of the run can happen. If one can, `Found` says which.
bool isFreeOfFaults(const Run &R, Findings &Found, Budget &Work);

class Law {
public:
  /// Runs the mechanism, and unrolls loops that depend on noise until they go
  /// on with a probability below `Remainder`.
  Law(const Mechanism &Of, const InputReader &Reader, double Remainder,
      Budget &Work);

  /// Whether the run was completed.
  bool exists() const { return !R.Failure; }
  /// Whether, besides, it stays clear of undefined behaviour. Probabilities
  /// mean nothing otherwise. This says nothing of the preconditions.
  bool isSound(Budget &Work);

  /// Encloses the probability. It is right to about 40 bits, unless it is
  /// tiny beside the error that cut loops and irrational numbers bring.
  std::optional<Ball> probability(const Event &E, Budget &Work);

  /// Whether doubles may take another path than the reals do: in the run, in
  /// its
  /// checks for undefined behaviour, or in the last event.
  bool isFragile() const {
    return R.Terms.IsFragile || AreFaultsFragile || Last.IsFragile;
  }
  /// Why the last call gave no answer.
  const std::optional<Diagnostic> &obstacle() const {
    return R.Failure ? R.Failure : Last.Obstacle;
  }

  const Run &run() const { return R; }
  const Observation &observation(const Observable &What);

private:
  std::optional<Ball> measureClosely(const std::vector<Goal> &Goals,
                                     Budget &Work);
  bool boundCuts(Budget &Work);

  const Model &M;
  Run R;
  double CutChance = 0;
  bool AreFaultsFragile = false;
  Findings Last;
  std::map<Observable, Observation> Observed;
};

} // namespace checkdp::exact

#endif
