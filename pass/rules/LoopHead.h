// What the notes in a loop's header say about the loop.

#ifndef CHECKDP_PASS_RULES_LOOPHEAD_H
#define CHECKDP_PASS_RULES_LOOPHEAD_H

#include "pass/rules/Instrument.h"

namespace checkdp {

struct LoopHead {
  struct Variable {
    ValueId Phi;
    /// For a number or an array of another run, its value in the input's run.
    std::optional<ValueId> Base;
    std::string Name; ///< Of the phi, or of its distance from `Base`.
  };

  Location Where;
  ValueId Entered = 0;
  std::vector<Variable> State; ///< One for each phi, in order.
};

LoopHead readLoopHead(const VerificationProblem &Problem, BlockId Header);

} // namespace checkdp

#endif
