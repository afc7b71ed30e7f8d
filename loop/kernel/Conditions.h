// Verification conditions: a proof as a list of plain implications.

#ifndef CHECKDP_LOOP_KERNEL_CONDITIONS_H
#define CHECKDP_LOOP_KERNEL_CONDITIONS_H

#include "loop/kernel/vcgen/Encoding.h"

namespace checkdp {

struct VerificationConditions {
  /// Must follow from the first `NumAssumed` assumptions.
  struct Goal {
    std::optional<Statement> Source; ///< A proof by summation has none.
    size_t NumAssumed;
    Term Holds;
  };

  std::vector<Term> Assumptions;
  std::vector<Goal> Goals;
  size_t NumGiven = SIZE_MAX; ///< The assumptions that precede every goal.
};

/// What may be assumed inside a cut point. An invariant that holds at the
/// arbitrary index also holds at `Indices`.
Term assumptionOf(const Encoding &E, const CutPoint &C, Term Invariant,
                  const std::vector<Term> &Indices);

using Invariants = std::vector<std::vector<Term>>; ///< For each cut point.

/// Fails if an invariant mentions something that is not its cut point's state.
std::optional<VerificationConditions>
byInduction(const Encoding &E, const Invariants &Proposed,
            const std::vector<Term> &Indices);

/// Proposes positive factors that make a term easier to compare with zero.
using MultiplierSearch = llvm::function_ref<std::vector<Term>(Term)>;

/// For a function of a few coins and dice that has no alignment, such as
/// randomized response over k answers. Its loops must be unrolled.
std::optional<VerificationConditions> bySummation(const Encoding &E,
                                                  MultiplierSearch Multipliers);
/// Whether the function's noise and outputs are of a kind that can be summed.
bool maySum(const VerificationProblem &Problem);

} // namespace checkdp

#endif
