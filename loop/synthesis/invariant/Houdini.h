// Houdini keeps the largest inductive subset of the guessed invariants, by
// dropping each that a query refutes. The assertions must follow from it.

#ifndef CHECKDP_LOOP_SYNTHESIS_INVARIANT_HOUDINI_H
#define CHECKDP_LOOP_SYNTHESIS_INVARIANT_HOUDINI_H

#include "loop/kernel/Conditions.h"
#include "loop/kernel/terms/Lemmas.h"
#include "loop/synthesis/invariant/Candidates.h"

namespace checkdp {

/// What seems to make a proof. The kernel has not seen it yet.
struct InductiveSet {
  /// For each cut point, the invariants that the proof needs; for the last, all
  /// bounds on the totals.
  std::vector<std::vector<Candidate>> Members;
  std::vector<Lemma> Lemmas;

  Invariants formulas(Terms &T) const;
};

/// An obligation that does not follow, and inputs that may show it.
struct InductionFailure {
  std::optional<unsigned> Open;
  std::optional<TestCase> Suspect;
};

std::variant<InductiveSet, InductionFailure>
runHoudini(const HintedEncoding &E,
           std::vector<std::vector<Candidate>> Guesses);

} // namespace checkdp

#endif
