// The values of a flat function. Pure operations are shared nodes with no
// position, so they can be evaluated for any run at any point where their
// operands are known.

#ifndef CHECKDP_PASS_IR_FLAT_NODE_H
#define CHECKDP_PASS_IR_FLAT_NODE_H

#include "pass/ir/Simplifier.h"
#include <deque>
#include <map>
#include <tuple>

namespace checkdp {

using NodeId = unsigned;
using LoopId = unsigned;
using Replacements = std::map<NodeId, NodeId>;

/// The function's own body, which is loop 0 and runs once.
inline constexpr LoopId TopLevel = 0;

struct Node : Expression<NodeId> {
  Rational Constant;
  LoopId Loop = TopLevel; ///< Of a leaf.
  Location Where;
  std::string Name;
  /// A value that an opaque node can take. Tests use it, and no proof may.
  std::optional<Rational> Offered;

  /// A node whose value does not follow from its operands.
  bool isLeaf() const { return !isPure(Code) && Code != Op::Const; }

  NodeId initial() const { return at(0, Code == Op::Phi); }
  NodeId next() const { return at(1, Code == Op::Phi); }

  /// Whether a draw is made, or an effect takes place.
  NodeId guard() const { return at(0, Code == Op::Draw || Type == Sort::None); }
  /// Where several sites share a draw, whether the first of them makes it.
  NodeId siteGuard() const { return at(Operands.size() - 2, Code == Op::Draw); }
  NodeId parameter() const { return at(Operands.size() - 1, Code == Op::Draw); }
  /// What a release or an output shows.
  llvm::ArrayRef<NodeId> shown() const {
    assert(Code == Op::Release || Code == Op::Output);
    return llvm::ArrayRef(Operands).drop_front();
  }
};

/// Anyone may add a pure node, since that changes nothing that the function
/// does. Only the function itself adds or edits the others.
class NodePool final : public Simplifier<NodeId> {
public:
  /// The rules still have to see an undefined operation that is multiplied by
  /// 0.
  NodePool() : Simplifier(/*RealsAreFinite=*/false) {}

  NodeId boolean(bool Truth) const override;
  NodeId integer(const mpz_class &Number) const override;
  NodeId real(double Number) const override;

  /// `Done` holds the replacements, and gains the rebuilt nodes.
  NodeId substitute(NodeId N, Replacements &Done);
  /// Names a node for messages, unless it has a name.
  void suggestName(NodeId N, llvm::StringRef Name);

private:
  friend class FlatFunction;

  Form formOf(NodeId N) const override { return Nodes[N]; }
  Sort sortOf(NodeId N) const override { return Nodes[N].Type; }
  bool isConstant(NodeId N) const override {
    return Nodes[N].Code == Op::Const;
  }
  std::optional<Rational> numberIn(NodeId N) const override;
  NodeId write(const Form &O, IntRange Fits) override;
  NodeId share(Node N) const;

  using Key = std::tuple<Op, Sort, llvm::SmallVector<NodeId, 3>, int,
                         llvm::StringRef, Rational>;
  mutable std::deque<Node> Nodes; ///< References to nodes outlast additions.
  mutable std::map<Key, NodeId> Shared;
};

} // namespace checkdp

#endif
