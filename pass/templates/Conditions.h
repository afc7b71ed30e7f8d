// Picks, from the truth values that depend on a draw, a few that tell its
// outcomes apart. Flattening leaves many that say the same.

#ifndef CHECKDP_PASS_TEMPLATES_CONDITIONS_H
#define CHECKDP_PASS_TEMPLATES_CONDITIONS_H

#include "pass/templates/DrawAnalysis.h"

namespace checkdp {

/// Fills in the conditions and the tree, from the first `Candidates` that add
/// something where `Guard` holds.
void chooseConditions(const FlatFunction &F, NodeId Guard,
                      const std::vector<NodeId> &Candidates, size_t Limit,
                      DrawGuess &Result);

} // namespace checkdp

#endif
