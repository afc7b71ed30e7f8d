// Draws are independent, so they commute with everything that does not use
// them.

#include "pass/ir/flat/Dependence.h"
#include "pass/normalize/flat/Flatten.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

void sinkWithin(FlatFunction &F, LoopId L, const NodeSet &Live,
                const NodeSet &Tested) {
  std::vector<Step> Steps;
  std::vector<NodeId> Pending;
  auto DrawFor = [&](std::vector<NodeId> Roots) {
    std::vector<NodeId> Needed;
    while (!Roots.empty() && !Pending.empty()) {
      std::vector<NodeId> Leaves = F.leavesOf(std::exchange(Roots, {}));
      for (NodeId Leaf : Leaves) {
        if (!std::erase(Pending, Leaf))
          continue;
        Needed.push_back(Leaf);
        llvm::append_range(Roots, F[Leaf].Operands);
      }
    }
    // The draws that decide a test go first, so that the others can know it.
    llvm::sort(Needed, [&](NodeId A, NodeId B) {
      return std::pair(!Tested[A], A) < std::pair(!Tested[B], B);
    });
    for (NodeId Draw : Needed)
      Steps.push_back({false, Draw});
  };
  for (Step S : F.Loops[L].Steps) {
    if (!S.IsLoop && !Live[S.Index])
      continue;
    if (!S.IsLoop && F[S.Index].Code == Op::Draw) {
      Pending.push_back(S.Index);
      continue;
    }
    DrawFor(S.IsLoop ? F.rootsOf(S.Index)
                     : llvm::ArrayRef(F[S.Index].Operands).vec());
    Steps.push_back(S);
  }
  DrawFor(Pending);
  F.Loops[L].Steps = std::move(Steps);
}

} // namespace

void sinkDraws(FlatFunction &F) {
  Dependence Graph(F);
  NodeSet Live = Graph.live();
  std::vector<NodeId> Tests;
  for (NodeId N = 0; N < F.size(); ++N)
    if (F[N].Code == Op::Draw)
      llvm::append_range(Tests, F[N].Operands);
    else if (Live[N] && F[N].Type == Sort::Bool)
      Tests.push_back(N);
  NodeSet Tested = Graph.affecting(Tests, Edges::WithinIteration);
  for (FlatLoop &L : F.Loops)
    std::erase_if(L.Phis, [&](NodeId Phi) { return !Live[Phi]; });
  // Inner loops first, so that their dead draws keep nothing alive.
  for (LoopId L = F.Loops.size(); L-- > 0;)
    sinkWithin(F, L, Live, Tested);
}

} // namespace checkdp
