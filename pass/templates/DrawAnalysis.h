// Follows one draw through the dependency graph, to guess its template.

#ifndef CHECKDP_PASS_TEMPLATES_DRAWANALYSIS_H
#define CHECKDP_PASS_TEMPLATES_DRAWANALYSIS_H

#include "pass/ir/flat/Dependence.h"
#include "pass/templates/Generate.h"

namespace checkdp {

/// What all draws' templates are made from.
struct FunctionAnalysis {
  explicit FunctionAnalysis(const FlatModel &Source);

  bool steersLoop(NodeId N) const;

  const FlatFunction &F;
  const Model &M;
  Dependence Graph;
  NodeSet Moving, Live;
  /// When a node's leaves are all known. The rules refuse a template that reads
  /// a node any sooner.
  std::vector<unsigned> Time, TimeApartFromDraws;
  std::vector<NodeId> Draws, Relations;
  NodeId Claim = 0;

private:
  void schedule(LoopId L, unsigned &Clock);
};

/// A template that has no holes yet.
struct DrawGuess {
  DrawTemplate Shape;
  SiteHoles Texts;
  /// Which side of which comparisons the draw ends up on.
  std::vector<int> Role;
};

DrawGuess analyseDraw(const FunctionAnalysis &A, NodeId Draw,
                      const TemplateLevel &Level);

} // namespace checkdp

#endif
