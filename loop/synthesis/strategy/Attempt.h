// One try at proving some holes: guesses invariants, keeps the inductive ones,
// and asks the kernel.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_ATTEMPT_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_ATTEMPT_H

#include "loop/certificate/Certificate.h"
#include "loop/kernel/Checker.h"
#include "loop/synthesis/invariant/Houdini.h"
#include "loop/synthesis/strategy/Schedule.h"
#include "loop/synthesis/strategy/Session.h"

namespace checkdp {

struct CaseProof {
  CheckedCase Checked;
  Proof Description;
  std::vector<CertificateFile> Certificate;
};

struct Attempt {
  ProofSession &Session;
  const Sketch &S;
  const ProofCase &Case;

  /// Sets `Failure`, unless `How` has nothing new to try.
  std::optional<CaseProof> byAlignment(const HoleValues &Holes,
                                       const Rational &Multiple,
                                       const Trial &How,
                                       const std::vector<TestCase> &Tests,
                                       InductionFailure &Failure) const;
  std::optional<CaseProof> bySummation() const;
};

} // namespace checkdp

#endif
