// A model function without branches. Every condition has become a select or
// the guard of an effect, and every loop a do-while loop. Pure operations are
// shared nodes with no position, so they can be evaluated for any run at any
// point where their operands are known.

#ifndef CHECKDP_PASS_FLAT_FLATFUNCTION_H
#define CHECKDP_PASS_FLAT_FLATFUNCTION_H

#include "pass/model/Model.h"
#include <deque>
#include <map>
#include <tuple>

namespace checkdp {

using NodeId = unsigned;
using LoopId = unsigned;

/// The function's own body, which is loop 0 and runs once.
inline constexpr LoopId TopLevel = 0;

struct Node {
  Op Code = Op::Const;
  Sort Type = Sort::None;
  /// A phi has (initial, next). A draw or an effect has its guard first. A draw
  /// that several sites share has the first one's own guard last.
  std::vector<NodeId> In;
  int Id = 0;
  std::string Callee;
  Rational Constant;
  LoopId Loop = TopLevel; ///< Of a node that is not pure.
  Location Where;
  std::string Name;
  /// A value that an opaque node can take. Tests use it, and no proof may.
  std::optional<Rational> Offered;

  /// A node whose value does not follow from its operands.
  bool isLeaf() const { return !isPure(Code) && Code != Op::Const; }
};

/// A draw, an unknown value or an effect, or else a whole inner loop.
struct Step {
  bool IsLoop = false;
  unsigned Index = 0;
};

/// How the runs of a proof go through a loop together.
enum class Pace {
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

  Pace Runs = Pace::Lockstep;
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
  std::optional<NodeId> Gate;

  const Node &operator[](NodeId N) const { return Nodes[N]; }
  Node &edit(NodeId N) { return Nodes[N]; }
  /// A pure node's operands come before it.
  NodeId size() const { return Nodes.size(); }

  /// Shares and simplifies pure nodes, constants and inputs.
  NodeId add(Node N);
  NodeId op(Op Code, std::vector<NodeId> In);
  NodeId constant(Sort Type, const Rational &Value);
  NodeId truth(bool Value) { return constant(Sort::Bool, Value ? 1 : 0); }
  NodeId input(unsigned Index);
  NodeId asReal(NodeId N);
  /// The caller sets the next value.
  NodeId addPhi(LoopId L, NodeId Initial, std::string Name);

  /// `Done` holds the replacements, and gains the rebuilt nodes.
  NodeId substitute(NodeId N, std::map<NodeId, NodeId> &Done);

  /// Substitutes in all that the steps and loops use, but for the phi `Except`.
  void redirect(std::map<NodeId, NodeId> &Done, std::optional<NodeId> Except);

  bool contains(LoopId Outer, LoopId Inner) const;
  /// The loop at the top level that `L` is or lies in.
  LoopId outermostOf(LoopId L) const;

  /// The steps of a loop and of the loops in it that are nodes, in order.
  std::vector<NodeId> stepsWithin(LoopId L) const;

  /// The leaves that `Roots` are computed from, without looking behind a leaf.
  std::vector<NodeId> leavesOf(std::vector<NodeId> Roots) const;

  /// Everything that running a loop evaluates.
  std::vector<NodeId> rootsOf(LoopId L) const;

  /// The operands of a tree of And nodes.
  std::vector<NodeId> conjunctsOf(NodeId N) const;

private:
  std::optional<NodeId> simplify(const Node &N);
  std::optional<NodeId> simplifyConnective(const Node &N);
  std::optional<NodeId> simplifySelect(const Node &N);
  bool areOpposite(NodeId A, NodeId B) const;

  using Key =
      std::tuple<Op, Sort, std::vector<NodeId>, int, std::string, Rational>;
  std::deque<Node> Nodes; ///< References to nodes outlast additions.
  std::map<Key, NodeId> Shared;
};

} // namespace checkdp

#endif
