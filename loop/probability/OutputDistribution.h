// The distribution of a mechanism's outputs on one input.

#ifndef CHECKDP_LOOP_PROBABILITY_OUTPUTDISTRIBUTION_H
#define CHECKDP_LOOP_PROBABILITY_OUTPUTDISTRIBUTION_H

#include "loop/probability/Event.h"
#include "loop/probability/Measure.h"
#include "pass/ir/program/Neighbours.h"

namespace checkdp::exact {

InputReader readerOf(Valuation Values);

/// Whether no fault of the run can happen. If one can, `Found` says which.
bool isFreeOfFaults(const SymbolicRun &R, Caveats &Found, Fuel &Work);

class OutputDistribution {
public:
  /// Runs the mechanism, and unrolls loops that depend on noise until they go
  /// on with a probability below `Remainder`.
  OutputDistribution(const Mechanism &Of, const InputReader &Reader,
                     double Remainder, Fuel &Work);

  /// Whether the run was completed.
  bool exists() const { return !R.Failure; }
  /// Whether, besides, it stays clear of undefined behaviour. Probabilities
  /// mean nothing otherwise. This says nothing of the preconditions.
  bool isSound(Fuel &Work);

  /// Encloses the probability. It is right to about 40 bits, unless it is
  /// tiny beside the error that cut loops and irrational numbers bring.
  std::optional<Ball> probability(const Event &E, Fuel &Work);

  /// Whether doubles may take another path than the reals do: in the run, in
  /// its checks for undefined behaviour, or in the last event.
  bool isFragile() const {
    return R.Exprs.IsFragile || AreFaultsFragile || Last.IsFragile;
  }
  /// Why the last call gave no answer.
  const std::optional<Diagnostic> &obstacle() const {
    return R.Failure ? R.Failure : Last.Obstacle;
  }

  const SymbolicRun &run() const { return R; }
  const Observation &observation(const Observable &What);

private:
  std::optional<Ball> measureClosely(const std::vector<Goal> &Goals,
                                     Fuel &Work);
  bool boundCuts(Fuel &Work);

  const Model &M;
  SymbolicRun R;
  double CutChance = 0;
  bool AreFaultsFragile = false;
  Caveats Last;
  std::map<Observable, Observation> Observed;
};

} // namespace checkdp::exact

#endif
