#include "pass/ir/flat/Verifier.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

/// Goes through the steps in order, and notes which leaves are known.
class FlatVerifier {
public:
  explicit FlatVerifier(const FlatFunction &F) : F(F), IsKnown(F.size()) {}

  void visitLoop(LoopId L) {
    const FlatLoop &Loop = F.Loops[L];
    use(Loop.Entered, Sort::Bool);
    for (NodeId Phi : Loop.Phis)
      use(F[Phi].initial(), F[Phi].Type);
    for (NodeId Phi : Loop.Phis)
      define(Phi, L);
    for (Step S : Loop.Steps)
      visitStep(S, L);
    use(Loop.Again, Sort::Bool);
    for (NodeId Phi : Loop.Phis)
      use(F[Phi].next(), F[Phi].Type);
  }

  std::optional<std::string> Fault;

private:
  void require(bool Holds, NodeId N, const char *Otherwise) {
    if (!Holds && !Fault)
      Fault = "%" + std::to_string(N) + " " + Otherwise;
  }

  void visitStep(Step S, LoopId L) {
    if (S.IsLoop) {
      require(F.Loops[S.Index].Parent == L, F.Loops[S.Index].Again,
              "steers a loop that is outside its parent");
      return visitLoop(S.Index);
    }
    const Node &N = F[S.Index];
    if (N.Code == Op::Draw || N.Type == Sort::None)
      use(N.guard(), Sort::Bool);
    for (NodeId Operand : N.Operands)
      use(Operand, F[Operand].Type);
    define(S.Index, L);
  }

  void define(NodeId Leaf, LoopId L) {
    require(F[Leaf].isLeaf() && F[Leaf].Loop == L, Leaf,
            "is in the wrong loop");
    require(!IsKnown[Leaf], Leaf, "is run twice");
    IsKnown[Leaf] = true;
  }

  void use(NodeId Root, Sort Type) {
    require(F[Root].Type == Type, Root, "has the wrong sort");
    for (std::vector<NodeId> Work{Root}; !Work.empty();) {
      NodeId N = Work.back();
      Work.pop_back();
      if (IsKnown[N] || F[N].Code == Op::Input)
        continue;
      require(!F[N].isLeaf(), N, "is used before it is known");
      IsKnown[N] = true;
      llvm::append_range(Work, F[N].Operands);
    }
  }

  const FlatFunction &F;
  std::vector<bool> IsKnown;
};

} // namespace

std::optional<std::string> verifyFlatFunction(const FlatFunction &F) {
  FlatVerifier Verifier(F);
  Verifier.visitLoop(TopLevel);
  return Verifier.Fault;
}

} // namespace checkdp
