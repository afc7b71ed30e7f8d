// Two neighbours with their laws, on which events are proposed and scored.

#ifndef CHECKDP_LOOP_REFUTE_PAIREVALUATOR_H
#define CHECKDP_LOOP_REFUTE_PAIREVALUATOR_H

#include "loop/refute/InputSpace.h"
#include "loop/refute/Simulation.h"

namespace checkdp::refute {

using exact::Event;

struct Score {
  double LogProbability = 0; ///< Of the likelier side.
  double Loss = 0;           ///< A lower bound; it may be infinite.
  double Claim = 0;
  bool FavoursBase = true;

  bool breaksClaim() const;
  /// The loss as a multiple of the claim.
  double factor() const { return Loss / std::max(Claim, MaxSampleError); }
};

struct ScoredEvent {
  NeighbourPair Inputs;
  Event Outcome;
  Score Value;
};

/// What went wrong in trials.
class FailureStats {
public:
  void note(const std::optional<Diagnostic> &Obstacle, const Fuel &Work);
  void noteSuccess() { ++Successes; }

  /// The commonest obstacle, unless only a few extreme pairs met it.
  std::optional<Diagnostic> commonest() const;

  unsigned Overruns = 0;

private:
  std::vector<std::pair<Diagnostic, unsigned>> Counts;
  unsigned Successes = 0;
};

class PairEvaluator {
public:
  /// Null unless the pair gives neighbours on which the mechanism runs.
  /// `Effort` bounds the work of each run and of each score.
  static std::unique_ptr<PairEvaluator> start(const InputSpace &In,
                                              NeighbourPair S, int64_t Effort,
                                              FailureStats &Log, Fuel &Work);

  const NeighbourPair &pair() const { return S; }
  exact::OutputDistribution &law(size_t Side) { return Laws[Side]; }

  /// The surroundings of a sampled outcome.
  Event propose(Rng &Random, Fuel &Work);
  /// Gives nothing for an event that is too rare or cannot be measured.
  std::optional<Score> score(const Event &E, Fuel &Work);
  /// Whether the last event rested on a tie that doubles may break.
  bool isFragile() const { return Laws[0].isFragile() || Laws[1].isFragile(); }
  /// Stops proposing those of an event's outputs that cannot be measured.
  void dropUnmeasurable(const Event &E, Fuel &Work);

  /// A power of two near the scale of the noise in the run.
  double noiseScale() const;

private:
  PairEvaluator(const InputSpace &In, NeighbourPair S, int64_t Effort,
                FailureStats &Log)
      : In(In), S(std::move(S)), Effort(Effort), Log(Log) {}

  void findInformative();
  std::vector<Sample> exaggerate(size_t Side, double Reach, SharedNoise &Noise,
                                 Fuel &Work);
  bool isSound(Fuel &Work);

  const InputSpace &In;
  NeighbourPair S;
  Inputs Other;
  int64_t Effort;
  FailureStats &Log;
  std::vector<exact::OutputDistribution>
      Laws; ///< Of the base, then of the neighbour.
  std::optional<std::vector<exact::Observable>> Informative;
  std::optional<bool> IsSound;
};

/// Moves the ends of an event a little outwards, off any point mass.
Event widened(Event E);

/// The narrowest short interval that holds a point mass, even after rounding.
exact::Bound boundAround(const exact::Observable &What, double Value);

} // namespace checkdp::refute

#endif
