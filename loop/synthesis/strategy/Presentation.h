// Turns a finished proof of one case into what the user sees.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_PRESENTATION_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_PRESENTATION_H

#include "loop/result/Result.h"
#include "loop/synthesis/invariant/Houdini.h"

namespace checkdp {

Proof describeProof(const HintedEncoding &E, const HoleValues &Holes,
                    const InductiveSet &Found);

/// Alignments that all cases share are shown once.
Proof mergeCases(const Model &M,
                 const std::vector<std::pair<ProofCase, Proof>> &Cases);

} // namespace checkdp

#endif
