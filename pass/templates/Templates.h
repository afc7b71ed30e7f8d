// Alignment templates: for each draw, the conditions that its shift may branch
// on and the terms that it may add up. They are guesses, and soundness rests
// only on their scope: no term depends on the draw or on a later one.

#ifndef CHECKDP_PASS_TEMPLATES_TEMPLATES_H
#define CHECKDP_PASS_TEMPLATES_TEMPLATES_H

#include "pass/ir/flat/Dependence.h"
#include "pass/rules/Instrumented.h"

namespace checkdp {

struct ShiftTerm {
  enum KindType {
    Cancel,  ///< Minus the distance of Value, apart from this and later draws.
    Unit,    ///< Value itself, which is public.
    Differs, ///< For a coin: whether Value's distance is not zero.
  };
  KindType Kind = Unit;
  NodeId Value = 0;
  /// What the draw is multiplied by on its way to Value, if not by one.
  std::optional<NodeId> Slope;
  std::string Text;

  bool operator==(const ShiftTerm &) const = default;
};

struct DrawTemplate {
  std::vector<ShiftTerm> Terms;
  std::vector<NodeId> Conditions;
  std::vector<std::string> ConditionTexts;
  DecisionTree Tree;
  /// Every few choices along the way to the first term, if that way is long.
  std::vector<NodeId> Joins;
  /// An earlier draw with the same template and uses, whose holes this one has.
  std::optional<NodeId> Twin;
  bool MaySwitch = false; ///< Its leaves also choose the shadow run.

  bool operator==(const DrawTemplate &) const = default;
};

/// A stretch of steps that has a shadow run. It starts as a copy of the aligned
/// run, so a switch takes back only the shifts that were made in the stretch.
struct ShadowScope {
  LoopId Loop = TopLevel;
  size_t FirstStep = 0, LastStep = 0;

  bool operator==(const ShadowScope &) const = default;
};

struct Templates {
  std::map<NodeId, DrawTemplate> Draws;
  std::vector<ShadowScope> Scopes;

  bool operator==(const Templates &) const = default;
};

/// Adds the nodes that the templates need to `F`.
Templates makeTemplates(FlatFunction &F, const Model &M, TemplateLevel Level);

} // namespace checkdp

#endif
