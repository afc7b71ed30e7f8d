// Proves a candidate alignment for all inputs: Houdini keeps the largest
// inductive set of guessed invariants, and the assertions must follow from it.

#ifndef CHECKDP_LOOP_SYNTHESIS_INVARIANT_HOUDINI_H
#define CHECKDP_LOOP_SYNTHESIS_INVARIANT_HOUDINI_H

#include "loop/kernel/Conditions.h"
#include "loop/synthesis/invariant/Candidates.h"

namespace checkdp {

struct InductionResult {
  /// Set when the proof went through, and was checked again.
  std::optional<Argument> Proved;
  /// For each cut, the invariants that the proof needs; for the last, all
  /// bounds on the totals.
  std::vector<std::vector<Candidate>> Invariants;

  /// Otherwise an obligation that does not follow, and inputs that may show it.
  std::optional<unsigned> Open;
  std::optional<TestCase> Suspect;
};

InductionResult proveByInduction(const Encoding &E,
                                 std::vector<std::vector<Candidate>> Guesses);

} // namespace checkdp

#endif
