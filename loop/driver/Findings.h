// What the workers found out about one claim, and the verdict that follows.

#ifndef CHECKDP_LOOP_DRIVER_FINDINGS_H
#define CHECKDP_LOOP_DRIVER_FINDINGS_H

#include "loop/driver/Channel.h"
#include "pass/spec/Spec.h"

namespace checkdp {

struct Findings {
  std::vector<std::string> Assumptions; ///< The lowering's own.
  bool IsWellFormed = false;
  std::optional<Diagnostic> Open;
  std::optional<ProverOutcome> Prover;
  std::optional<Diagnostic> Obstacle;
  message::RefuterOutcome Refuter;
  std::optional<ShownLoss> Loss;

  /// How a worker failed; see Worker::failure.
  std::string ProverFailure, RefuterFailure;
  bool HasCrashed = false; ///< One of them is a fault in checkdp.
  std::optional<double> TimedOutAfter;
  double Seconds = 0;
  std::vector<PhaseTime> Phases;

  bool proverSays(Verdict V) const { return Prover && Prover->Outcome == V; }

  /// A counterexample to an ill-formed claim would hide the real error.
  bool refuterDecides() const {
    return IsWellFormed && (Refuter.Refuted || Refuter.Enumerated);
  }
};

Result conclude(const ClaimSpec &Claim, const Findings &Found);

} // namespace checkdp

#endif
