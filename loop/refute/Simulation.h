// Samples a run in double precision. It only suggests events; no verdict rests
// on it.

#ifndef CHECKDP_LOOP_REFUTE_SIMULATION_H
#define CHECKDP_LOOP_REFUTE_SIMULATION_H

#include "loop/probability/Law.h"
#include "loop/refute/Dice.h"
#include "loop/refute/Limits.h"

namespace checkdp::refute {

struct Sample {
  double Value = 0; ///< NaN when it is not seen or not known.
  /// The sum of the scales of the draws that it is linear in.
  double Spread = 0;
  bool IsContinuous = false;
  bool IsSeen = true;
};

/// A quantile for each draw, so that several runs can share their noise.
class Luck {
public:
  /// A `Tilt` above 1 favours both ends of each distribution, and 0 gives
  /// its median.
  Luck(Dice &Random, double Tilt) : Random(Random), Tilt(Tilt) {}

  /// How far the draw is from the nearer end: negative for the lower one, and
  /// at most one half in size.
  double tail(size_t Draw);

  /// Whatever the draws, stay in loops up to this many tests before the last,
  /// and then leave. With zero, stay to the end.
  std::optional<size_t> Persistence;

private:
  Dice &Random;
  double Tilt;
  std::vector<double> Tails;
};

std::vector<Sample> simulate(exact::Law &Outputs,
                             std::span<const exact::Observable> Wanted,
                             Luck &Noise, exact::Budget &Work);

} // namespace checkdp::refute

#endif
