// The proof checker. A search proposes holes, invariants and lemmas; nothing
// but this file can turn them into a CheckedProof.

#ifndef CHECKDP_LOOP_KERNEL_CHECKER_H
#define CHECKDP_LOOP_KERNEL_CHECKER_H

#include "loop/kernel/Conditions.h"
#include "loop/kernel/terms/Lemmas.h"
#include "loop/kernel/vcgen/Encoder.h"

namespace checkdp {

class CheckedEnumeration;

/// In one case of the neighbour relations, the privacy loss is at most a
/// multiple of the claim.
class CheckedCase {
public:
  const Rational &multiple() const { return Multiple; }

private:
  friend class CaseChecker;
  friend class CheckedProof;
  CheckedCase(const FlatModel &Source, ProofCase Case, Rational Multiple)
      : Source(&Source), Case(std::move(Case)), Multiple(std::move(Multiple)) {}

  const FlatModel *Source;
  ProofCase Case;
  Rational Multiple;
};

/// The same for all neighbours.
class CheckedProof {
public:
  /// Fails unless the cases are those of `casesOf`, in order, of one model.
  static std::optional<CheckedProof>
  fromCases(std::span<const CheckedCase> Cases);
  explicit CheckedProof(const CheckedEnumeration &Enumerated);

  bool provesClaimOf(const Model &Wanted) const {
    return M == &Wanted && Multiple <= 1;
  }
  const Rational &multiple() const { return Multiple; }

private:
  CheckedProof(const Model &M, Rational Multiple)
      : M(&M), Multiple(std::move(Multiple)) {}

  const Model *M;
  Rational Multiple;
};

/// Checks one alignment in one case. A search may read the encoding, and add
/// terms of its own to the table.
class CaseChecker {
public:
  CaseChecker(const VerificationProblem &Problem, const ProofCase &Case,
              const HoleValues &Holes, const Rational &Multiple, Advice Given);
  CaseChecker(const CaseChecker &) = delete;

  const Encoding &encoding() const { return E; }

  /// Each sets what `check` must show and returns it, or else null.
  const VerificationConditions *
  proposeInduction(const Invariants &Proposed,
                   const std::vector<Term> &Indices);
  const VerificationConditions *proposeSummation(MultiplierSearch Multipliers);

  /// Asks a fresh solver about every goal.
  std::optional<CheckedCase> check(std::span<const CellLemma> Cells,
                                   std::span<const Lemma> Lemmas);

private:
  Terms T;
  Encoding E;
  Rational Multiple;
  std::optional<VerificationConditions> VCs;
};

} // namespace checkdp

#endif
