// Draws are independent, so they commute with everything that does not use
// them.

#include "pass/flat/Dependence.h"
#include "pass/flat/Flatten.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

/// Whether the phi's next value is itself plus terms, under conditions, that do
/// not involve it.
bool accumulates(const FlatFunction &F, NodeId Phi, const NodeSet &UsesPhi) {
  NodeSet IsSum(UsesPhi.size());
  IsSum[Phi] = true;
  auto Carries = [&](NodeId Sum, NodeId Other) {
    return IsSum[Sum] && !UsesPhi[Other];
  };
  for (NodeId N = Phi + 1; N <= F[Phi].In[1]; ++N) {
    const std::vector<NodeId> &In = F[N].In;
    if (F[N].Code == Op::Add)
      IsSum[N] = Carries(In[0], In[1]) || Carries(In[1], In[0]);
    else if (F[N].Code == Op::Sub)
      IsSum[N] = Carries(In[0], In[1]);
    else if (F[N].Code == Op::Select)
      IsSum[N] = Carries(In[1], In[0]) && Carries(In[2], In[0]);
  }
  return IsSum[F[Phi].In[1]];
}

void deferIfAccumulator(FlatFunction &F, LoopId L, NodeId Phi) {
  NodeId Initial = F[Phi].In[0];
  if (!isNumber(F[Phi].Type) ||
      llvm::none_of(F.leavesOf({Initial}),
                    [&](NodeId N) { return F[N].Code == Op::Draw; }))
    return;
  NodeSet UsesPhi = Dependence(F).affectedBy({Phi}, Edges::WithinIteration);
  if (llvm::count_if(F.rootsOf(L), [&](NodeId N) { return UsesPhi[N]; }) != 1 ||
      !accumulates(F, Phi, UsesPhi))
    return;
  // Only code after the loop sees the sum, and now adds its start to it.
  std::map<NodeId, NodeId> Copies{{Phi, F.op(Op::Add, {Initial, Phi})}};
  F.redirect(Copies, Phi);
  NodeId Zero = F.constant(F[Phi].Type, 0);
  F.edit(Phi).In[0] = Zero;
}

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
        llvm::append_range(Roots, F[Leaf].In);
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
    DrawFor(S.IsLoop ? F.rootsOf(S.Index) : F[S.Index].In);
    Steps.push_back(S);
  }
  DrawFor(Pending);
  F.Loops[L].Steps = std::move(Steps);
}

} // namespace

void deferInitialNoise(FlatFunction &F) {
  for (LoopId L = 1; L < F.Loops.size(); ++L)
    for (NodeId Phi : F.Loops[L].Phis)
      deferIfAccumulator(F, L, Phi);
}

void sinkDraws(FlatFunction &F) {
  Dependence Graph(F);
  NodeSet Live = Graph.live();
  std::vector<NodeId> Tests;
  for (NodeId N = 0; N < F.size(); ++N)
    if (F[N].Code == Op::Draw)
      llvm::append_range(Tests, F[N].In);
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
