// Samples a run in double precision. It only suggests events; no verdict rests
// on it.

#ifndef CHECKDP_LOOP_REFUTE_SIMULATION_H
#define CHECKDP_LOOP_REFUTE_SIMULATION_H

#include "loop/probability/OutputDistribution.h"
#include "loop/refute/Limits.h"
#include "loop/refute/Rng.h"

namespace checkdp::refute {

struct Sample {
  double Value = 0; ///< NaN when it is not seen or not known.
  /// The sum of the scales of the draws that it is linear in.
  double Spread = 0;
  bool IsContinuous = false;
  bool IsSeen = true;
};

/// A quantile for each draw, so that several runs can share their noise.
class SharedNoise {
public:
  /// A `Tilt` above 1 favours both ends of each distribution, and 0 gives
  /// its median.
  SharedNoise(Rng &Random, double Tilt) : Random(Random), Tilt(Tilt) {}

  /// How far the draw is from the nearer end: negative for the lower one, and
  /// at most one half in size.
  double tail(size_t Draw);

  /// Whatever the draws, stay in loops up to this many tests before the last,
  /// and then leave. With zero, stay to the end.
  std::optional<size_t> Persistence;

private:
  Rng &Random;
  double Tilt;
  std::vector<double> Tails;
};

std::vector<Sample> simulate(exact::OutputDistribution &Outputs,
                             std::span<const exact::Observable> Wanted,
                             SharedNoise &Noise, exact::Fuel &Work);

} // namespace checkdp::refute

#endif
