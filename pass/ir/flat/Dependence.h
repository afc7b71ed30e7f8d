// The dependency graph of a flat function. Conditions are operands there, so
// its edges cover control as well as data.

#ifndef CHECKDP_PASS_IR_FLAT_DEPENDENCE_H
#define CHECKDP_PASS_IR_FLAT_DEPENDENCE_H

#include "pass/ir/flat/FlatFunction.h"

namespace checkdp {

/// Indexed by NodeId, for the nodes that there were when the graph was built.
using NodeSet = std::vector<bool>;

enum class Edges {
  All,
  WithinIteration, ///< Only into pure nodes.
  Values,          ///< Not through a truth value, and not into a draw.
};

class Dependence {
public:
  explicit Dependence(const FlatFunction &F);
  ~Dependence();

  /// `Sources` and all that depends on them.
  NodeSet affectedBy(const std::vector<NodeId> &Sources,
                     Edges Kind = Edges::All) const;

  /// `Sinks` and all that they depend on.
  NodeSet affecting(const std::vector<NodeId> &Sinks,
                    Edges Kind = Edges::All) const;

  std::vector<NodeId> usersOf(NodeId N) const;

  /// The nodes whose distance may not be zero: the least fixed point over
  /// private inputs, draws that can shift, and indeterminate values.
  NodeSet moving(const Model &M) const;

  /// The nodes that an effect or the course of a loop depends on.
  NodeSet live() const;

private:
  struct Graph;
  const FlatFunction &F;
  std::unique_ptr<Graph> G;
};

} // namespace checkdp

#endif
