// An inductive proof, as a list of plain implications. Guessing and searching
// only propose invariants; a verdict rests on this file and the encoder.

#ifndef CHECKDP_LOOP_KERNEL_CONDITIONS_H
#define CHECKDP_LOOP_KERNEL_CONDITIONS_H

#include "loop/kernel/vcgen/Encoder.h"

namespace checkdp {

/// The indices at which an invariant over arrays is assumed: all those at which
/// the encoding reads an array that a loop writes.
std::vector<Term> indicesOfInterest(const Encoding &E);

/// What may be assumed inside a cut, given its invariant.
Term assumptionOf(const Encoding &E, const Cut &C, Term Invariant,
                  const std::vector<Term> &Indices);

struct Argument {
  /// Each goal must follow from the axioms and the first `NumAssumed`
  /// assumptions.
  struct Step {
    std::string Kind; ///< "initiation", "consecution", "cost" and so on.
    Location Where;
    size_t NumAssumed;
    Term Goal;
  };
  /// Of the neighbour relations.
  std::vector<Term> Axioms;
  std::vector<Term> Assumptions;
  std::vector<Step> Steps;
  /// Facts of arithmetic that help a linear solver.
  std::vector<Term> Lemmas;
};

/// Fails if an invariant mentions something that is not its cut's state.
std::optional<Argument>
makeArgument(const Encoding &E,
             const std::vector<std::vector<Term>> &Invariants);

/// Adds the facts about the cells that the assumptions and goals mention.
void addAxioms(const Encoding &E, Argument &A);

/// Checks every step with a fresh solver, and adds the lemmas that it needed.
bool isValid(Terms &T, Argument &A);

} // namespace checkdp

#endif
