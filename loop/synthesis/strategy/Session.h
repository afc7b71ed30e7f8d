// What the cases of one claim share.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_SESSION_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_SESSION_H

#include "loop/synthesis/cegis/Sketch.h"
#include "loop/synthesis/strategy/Prover.h"
#include "pass/templates/Levels.h"
#include <chrono>

namespace checkdp {

class ProofSession {
public:
  ProofSession(const Model &M, const ProverOptions &Options,
               const ProverEvents &Events);

  /// The instrumented functions, from the smallest templates up. Null past the
  /// last.
  const Sketch *sketch(size_t Index, bool AllowsFractions = true);

  /// Runs `Work`, and counts its time towards a phase.
  template <typename Function> auto timed(const char *Phase, Function Work) {
    auto Start = std::chrono::steady_clock::now();
    auto Result = Work();
    Seconds[Phase] +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - Start)
            .count();
    return Result;
  }

  const Model &M;
  const ProverOptions &Options;
  const ProverEvents &Events;
  const FlatModel Source;
  std::map<std::string, double> Seconds;

private:
  TemplateLadder Ladder;
  std::deque<Sketch> Sketches;
};

} // namespace checkdp

#endif
