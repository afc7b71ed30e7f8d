// Turns a finished proof of one case into what the user sees and can check.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_PRESENTATION_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_PRESENTATION_H

#include "loop/synthesis/invariant/Houdini.h"
#include "loop/synthesis/strategy/Prover.h"

namespace checkdp {

Proof describeProof(const Encoding &E, const HoleValues &Holes,
                    const InductionResult &Result);

/// Alignments that all cases share are shown once.
Proof mergeCases(const Model &M,
                 const std::vector<std::pair<ProofCase, Proof>> &Cases);

/// One script for each step.
std::vector<CertificateFile> makeCertificate(const Encoding &E,
                                             const Argument &A);

} // namespace checkdp

#endif
