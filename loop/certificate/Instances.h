// Chooses where statements about all cells of an array are put to use. Any
// choice is sound, and the kernel makes the statements itself.

#ifndef CHECKDP_LOOP_CERTIFICATE_INSTANCES_H
#define CHECKDP_LOOP_CERTIFICATE_INSTANCES_H

#include "loop/kernel/Conditions.h"

namespace checkdp {

/// The cells of inputs that formulas mention, and the facts about them.
class CellInstances {
public:
  explicit CellInstances(const Neighbourhood &Inputs) : Inputs(Inputs) {}

  /// Those that have not been given yet.
  std::vector<Term> factsFor(Term Formula);
  std::vector<Term> factsFor(const VerificationConditions &VCs);

  /// What the facts so far are instances of.
  const std::vector<CellLemma> &lemmas() const { return Lemmas; }

private:
  const Neighbourhood &Inputs;
  std::unordered_set<Term> Seen;
  std::vector<Term> PrefixSums;
  std::vector<CellLemma> Lemmas;
};

/// The monomials of a sum, and of the arms of its choices.
std::vector<Term> monomialsOf(Term T);

/// The indices at which the encoding reads an array that a loop writes.
std::vector<Term> indicesOfInterest(const Encoding &E);

} // namespace checkdp

#endif
