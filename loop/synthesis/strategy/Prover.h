// The proof side: searches for an alignment and proves it for every input.
// Its work is bounded by counts and not by the clock, so its answers repeat.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_PROVER_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_PROVER_H

#include "loop/result/Result.h"
#include "pass/ir/Model.h"
#include "pass/ir/program/Neighbours.h"
#include <functional>

namespace checkdp {

struct ProverOutcome;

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
  /// proof, so a refutation need not wait for more than this outcome.
  std::function<void(const ProverOutcome &)> OnSettled;
};

struct ProverOptions {
  bool Tightest = false; ///< Look for a smaller multiple of a proved claim.
  bool Certificate = false;
};

/// One obligation of a proof, as an SMT-LIB script that must be unsatisfiable.
struct CertificateFile {
  std::string Name; ///< Letters, digits and dashes, with no extension.
  std::string Script;
};

struct ProverOutcome {
  /// Proved, Unknown or Error.
  Verdict Outcome = Verdict::Unknown;
  std::optional<Proof> Proved;
  /// The error, or the open obligation as a clause: "the two runs may return
  /// different values".
  std::optional<Diagnostic> Cause;
  std::string Advice; ///< What to try when the outcome is unknown.
  std::optional<ProvedMultiple> Holds;
  std::vector<CertificateFile> Certificate;
  unsigned Rounds = 0;
  std::vector<PhaseTime> Phases;
};

/// Adds functions to the model's module, and leaves its body as it was.
ProverOutcome prove(const Model &M, const ProverOptions &Options,
                    const ProverEvents &Events);

} // namespace checkdp

#endif
