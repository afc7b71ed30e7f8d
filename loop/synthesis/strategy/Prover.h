// The proof side: searches for an alignment, and has the kernel check it for
// every input. Its work is bounded by counts and not by the clock, so its
// answers repeat.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_PROVER_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_PROVER_H

#include "loop/certificate/CertificateFile.h"
#include "loop/kernel/Checker.h"
#include "loop/result/Result.h"
#include "pass/ir/program/Neighbours.h"

namespace checkdp {

struct ProofSearch {
  std::optional<CheckedProof> Proved; ///< Of the claim as it stands.
  Proof Description;
  std::vector<CertificateFile> Certificate;
  /// The smallest multiple of the claim that is proved, if one was sought.
  std::optional<CheckedProof> Holds;

  /// The error, or the open obligation as a clause: "the two runs may return
  /// different values".
  std::optional<Diagnostic> Cause;
  bool IsError = false;
  std::string Advice; ///< What to try about an open obligation.

  unsigned Rounds = 0;
  std::vector<PhaseTime> Phases;
};

/// What the prover tells its caller while it works. Any may be left empty.
struct ProverEvents {
  /// The specification has passed the checks that would make it an error.
  std::function<void()> OnWellFormed;
  /// Inputs for which no alignment was found. They are only leads, and need
  /// not even be neighbours.
  std::function<void(const Neighbours &)> OnLead;
  /// The obligation that is open so far.
  std::function<void(const Diagnostic &)> OnOpen;
  /// The usual templates have failed. What is left to try can only find a
  /// proof, so a refutation need not wait for more than this.
  std::function<void(const ProofSearch &)> OnSettled;
};

struct ProverOptions {
  bool Tightest = false; ///< Look for a smaller multiple of a proved claim.
  bool Certificate = false;
};

/// Adds functions to the model's module, and leaves its body as it was.
ProofSearch prove(const Model &M, const ProverOptions &Options,
                  const ProverEvents &Events);

} // namespace checkdp

#endif
