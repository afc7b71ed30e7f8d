// Hands verification conditions to the kernel, with the lemmas that they need.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_SUBMIT_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_SUBMIT_H

#include "loop/kernel/Checker.h"

namespace checkdp {

/// `VCs` are those last proposed to `Checker`. If `Lemmas` are not enough, more
/// are sought and added.
std::optional<CheckedCase> submit(CaseChecker &Checker,
                                  const VerificationConditions &VCs,
                                  std::vector<Lemma> &Lemmas);

/// For CaseChecker::proposeSummation: the divisors in `Value`, with repeats.
std::vector<Term> denominatorsOf(Term Value);

} // namespace checkdp

#endif
