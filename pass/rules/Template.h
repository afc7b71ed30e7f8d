// The shape of an alignment, with holes for its numbers. It is a guess: the
// rules are sound for every template that they accept, and for all holes.

#ifndef CHECKDP_PASS_RULES_TEMPLATE_H
#define CHECKDP_PASS_RULES_TEMPLATE_H

#include "pass/ir/flat/Node.h"

namespace checkdp {

struct ShiftTerm {
  enum KindType {
    Cancel,  ///< Minus the distance of Value, apart from this and later draws.
    Unit,    ///< Value itself.
    Differs, ///< For a coin: whether Value's distance is not zero.
  };

  KindType Kind = Unit;
  NodeId Value = 0;
  /// What the draw is multiplied by on its way to Value, if not by one.
  std::optional<NodeId> Slope;

  bool operator==(const ShiftTerm &) const = default;
};

/// A node of a binary tree over a template's conditions.
struct Decision {
  std::optional<unsigned> Condition; ///< Absent at a leaf.
  unsigned Then = 0, Else = 0;       ///< Earlier nodes of the tree.
  /// At a leaf, the hole that multiplies each term, and the hole that says
  /// whether to switch to the shadow run.
  std::vector<unsigned> Factors;
  std::optional<unsigned> Selector;

  bool operator==(const Decision &) const = default;
};
using DecisionTree = std::vector<Decision>; ///< The root comes last.

struct DrawTemplate {
  std::vector<ShiftTerm> Terms;
  std::vector<NodeId> Conditions;
  DecisionTree Tree;
  bool MaySwitch = false; ///< Each leaf has a selector.
  /// Values before the draw at which an invariant may bound the distance.
  std::vector<NodeId> Joins;

  bool operator==(const DrawTemplate &) const = default;
};

/// A stretch of a loop's steps that has a shadow run.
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

using HoleValues = std::vector<Rational>;

} // namespace checkdp

#endif
