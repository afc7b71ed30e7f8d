// Where a shadow run is kept, and which draws may switch to it.

#ifndef CHECKDP_PASS_TEMPLATES_SHADOWSCOPES_H
#define CHECKDP_PASS_TEMPLATES_SHADOWSCOPES_H

#include "pass/templates/DrawAnalysis.h"

namespace checkdp {

/// A switch helps where a draw competes with earlier draws of the same kind.
/// The scope is the outermost loop that carries those, with the draws that give
/// them their first value, or else the run of draws that this one stands in.
std::optional<ShadowScope> findScope(const FlatFunction &F,
                                     const Dependence &Graph, NodeId Draw,
                                     const DrawTemplate &T);

/// Merges as needed, so that scopes neither overlap nor nest.
void addScope(const FlatFunction &F, ShadowScope New,
              std::vector<ShadowScope> &Scopes);

} // namespace checkdp

#endif
