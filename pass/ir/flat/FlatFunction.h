// A model function after if-conversion, in gated SSA form. Every condition has
// become a select or the guard of an effect, and every loop a do-while loop.

#ifndef CHECKDP_PASS_IR_FLAT_FLATFUNCTION_H
#define CHECKDP_PASS_IR_FLAT_FLATFUNCTION_H

#include "pass/ir/flat/Node.h"

namespace checkdp {

/// A draw, an unknown value or an effect, or else a whole inner loop.
struct Step {
  bool IsLoop = false;
  unsigned Index = 0;
};

/// How the runs of a proof go through a loop together.
enum class LoopSync {
  Lockstep, ///< They enter it and leave it together.
  Shared,   ///< They leave it together, but one may not have needed to enter.
  Free,     ///< A run that has finished repeats its last iteration.
};

struct FlatLoop {
  LoopId Parent = TopLevel;
  Location Where;
  NodeId Entered = 0;
  NodeId Again = 0; ///< Whether another iteration follows, once entered.
  std::vector<NodeId> Phis;
  std::vector<Step> Steps;

  LoopSync Sync = LoopSync::Lockstep;
  /// Holds in an iteration that is the last or moves a counter towards a bound.
  std::optional<NodeId> Progress;
  /// Holds in the iteration that a run sits out, for want of a record.
  std::optional<NodeId> Stalls;
  /// The phi that says a run of a free loop has finished.
  std::optional<NodeId> Done;
};

/// An input of the flat function: the model's, and then one for each insertion.
struct FlatInput {
  std::string Name;
  Sort Type = Sort::Real;
  bool IsPrivate = false;
  /// For an insertion relation: where this run lacks a record, or else -1.
  std::optional<unsigned> GapOf;
};

class FlatFunction {
public:
  std::vector<FlatInput> Inputs;
  std::vector<FlatLoop> Loops{1};
  /// A test of the public inputs without which nothing is drawn.
  std::optional<NodeId> PublicGuard;

  const Node &operator[](NodeId N) const { return Pool->Nodes[N]; }
  /// A pure node's operands come before it.
  NodeId size() const { return Pool->Nodes.size(); }
  /// Builds pure nodes.
  NodePool &pure() const { return *Pool; }

  NodeId input(unsigned Index);
  /// A node that is neither pure nor an input. The caller makes it a step.
  NodeId addLeaf(Node N);
  Node &editLeaf(NodeId N);
  /// Its next value is its initial one, until the caller sets it.
  NodeId addPhi(LoopId L, NodeId Initial, std::string Name);
  void setInitial(NodeId Phi, NodeId Value);
  void setNext(NodeId Phi, NodeId Value);
  void setGuard(NodeId Leaf, NodeId Guard);
  /// Substitutes in all that the steps and loops use, but for the phi `Except`.
  void redirect(Replacements &Done, std::optional<NodeId> Except);

  /// Whether `N` may have another value in each iteration of `L`.
  bool variesIn(LoopId L, NodeId N) const;
  bool contains(LoopId Outer, LoopId Inner) const;
  /// The loop at the top level that `L` is or lies in.
  LoopId outermostOf(LoopId L) const;

  /// The steps of a loop and of the loops in it that are nodes, in order.
  std::vector<NodeId> stepsWithin(LoopId L) const;

  /// The leaves that `Roots` are computed from, without looking behind a leaf.
  std::vector<NodeId> leavesOf(llvm::ArrayRef<NodeId> Roots) const;

  /// Everything that running a loop evaluates.
  std::vector<NodeId> rootsOf(LoopId L) const;

  /// The operands of a tree of And nodes.
  std::vector<NodeId> conjunctsOf(NodeId N) const;

private:
  std::unique_ptr<NodePool> Pool = std::make_unique<NodePool>();
};

} // namespace checkdp

#endif
