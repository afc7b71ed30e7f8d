// A loop that neither draws nor releases is a pure function of its entry state.
// Repeating one of its iterations without keeping the result changes nothing,
// whenever it happens, which frees two runs from going through it in step.

#include "pass/flat/Dependence.h"
#include "pass/flat/Flatten.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

/// `Base + Offset`, but for wrapping.
struct Affine {
  NodeId Base;
  Rational Offset;
};

Affine affineOf(const FlatFunction &F, NodeId N) {
  Rational Offset;
  for (;;) {
    const Node &Top = F[N];
    bool IsAdd = Top.Code == Op::Add;
    if (Top.Code == Op::Wrap) {
      N = Top.In[0];
    } else if ((IsAdd || Top.Code == Op::Sub) &&
               F[Top.In[1]].Code == Op::Const) {
      Offset += (IsAdd ? 1 : -1) * F[Top.In[1]].Constant;
      N = Top.In[0];
    } else if (IsAdd && F[Top.In[0]].Code == Op::Const) {
      Offset += F[Top.In[0]].Constant;
      N = Top.In[1];
    } else {
      return {N, Offset};
    }
  }
}

class LoopPacer {
public:
  LoopPacer(FlatFunction &F, const Model &M, LoopId L) : F(F), M(M), L(L) {}

  void run() {
    findProgress();
    bool IsPure = llvm::all_of(
        F.stepsWithin(L), [&](NodeId N) { return F[N].Code == Op::Unset; });
    if (!IsPure)
      return;
    Dependence Graph(F);
    NodeSet Deciding = Graph.affecting({loop().Again});
    bool EndsPrivately = Graph.moving(M)[loop().Again];
    if (stallForRecords(Graph.live()))
      EndsPrivately = readsPrivateData(Deciding);
    if (!loop().Progress)
      return;
    loop().Runs = EndsPrivately ? Pace::Free : Pace::Shared;
    if (EndsPrivately)
      freezeWhenDone();
  }

private:
  FlatLoop &loop() { return F.Loops[L]; }

  /// The sign of the constant step, if `N` is a counter of this loop.
  int directionOf(NodeId N) const {
    if (F[N].Code != Op::Phi || F[N].Loop != L || F[N].Type != Sort::Int)
      return 0;
    Affine Next = affineOf(F, F[N].In[1]);
    return Next.Base == N ? sgn(Next.Offset) : 0;
  }

  bool isInvariant(NodeId N) const {
    return llvm::none_of(F.leavesOf({N}), [&](NodeId Leaf) {
      return F.contains(L, F[Leaf].Loop);
    });
  }

  /// This is a guess: the proof must show that the formula holds.
  void findProgress() {
    for (NodeId Test : F.conjunctsOf(loop().Again)) {
      Node Compare = F[F[Test].Code == Op::Not ? F[Test].In[0] : Test];
      if (Compare.Code != Op::Eq && Compare.Code != Op::Lt &&
          Compare.Code != Op::Le)
        continue;
      for (int Side : {0, 1}) {
        auto [Counter, Offset] = affineOf(F, Compare.In[Side]);
        int Direction = directionOf(Counter);
        if (!Direction || !isInvariant(Compare.In[1 - Side]))
          continue;
        auto Ordered = [&](Op Code, NodeId A, NodeId B) {
          return Direction > 0 ? F.op(Code, {A, B}) : F.op(Code, {B, A});
        };
        NodeId Bound = F.op(
            Op::Sub, {Compare.In[1 - Side], F.constant(Sort::Int, Offset)});
        NodeId Advances =
            F.op(Op::And, {Ordered(Op::Lt, Counter, F[Counter].In[1]),
                           Ordered(Op::Le, Counter, Bound)});
        loop().Progress =
            F.op(Op::Or, {F.op(Op::Not, {loop().Again}), Advances});
        return;
      }
    }
  }

  bool readsPrivateData(const NodeSet &Slice) const {
    for (NodeId N = 0; N < Slice.size(); ++N)
      if (Slice[N] && F[N].Code == Op::Input &&
          size_t(F[N].Id) < M.Inputs.size() && M.Inputs[F[N].Id].Private &&
          !M.Inputs[F[N].Id].IsLength)
        return true;
    return false;
  }

  /// The record that a flat index `record * Stride + cell` lies in.
  NodeId recordOf(NodeId Index, int64_t Stride) const {
    if (Stride == 1)
      return Index;
    while (F[Index].Code == Op::Add || F[Index].Code == Op::Mul)
      Index = F[Index].In[F[F[Index].In[0]].Code == Op::Const ? 1 : 0];
    return Index;
  }

  bool stallForRecords(const NodeSet &Live) {
    for (NodeId N = 0; N < Live.size(); ++N) {
      if (!Live[N] || F[N].Code != Op::Read || F[F[N].In[0]].Code != Op::Input)
        continue;
      const Input &Column = M.Inputs[F[F[N].In[0]].Id];
      if (!Column.Private ||
          M.Spec.Privates[*Column.Private].Kind->Moves != Spread::Insertion)
        continue;
      Affine Record = affineOf(F, recordOf(F[N].In[1], Column.Stride));
      if (directionOf(Record.Base)) {
        stallAt(Record, gapOf(*Column.Private));
        return true;
      }
    }
    return false;
  }

  NodeId gapOf(unsigned Rule) {
    auto It = llvm::find_if(
        F.Inputs, [&](const FlatInput &In) { return In.GapOf == Rule; });
    size_t Index = It - F.Inputs.begin();
    if (It == F.Inputs.end())
      F.Inputs.push_back({"gap", Sort::Int, true, Rule});
    return F.input(Index);
  }

  void stallAt(const Affine &Record, NodeId Gap) {
    NodeId Index =
        F.op(Op::Add, {Record.Base, F.constant(Sort::Int, Record.Offset)});
    NodeId AtGap = directionOf(Record.Base) > 0 ? F.op(Op::Le, {Gap, Index})
                                                : F.op(Op::Lt, {Index, Gap});
    NodeId HasGap = F.op(Op::Le, {F.constant(Sort::Int, 0), Gap});
    std::vector<NodeId> State = loop().Phis;
    NodeId Waited = F.addPhi(L, F.truth(false), "past_gap");
    NodeId Stalls = F.op(
        Op::And, {F.op(Op::And, {HasGap, F.op(Op::Not, {Waited})}), AtGap});
    keepStateWhen(Stalls, State);
    setNext(Waited, F.op(Op::Or, {Waited, Stalls}));
    loop().Again = F.op(Op::Or, {Stalls, loop().Again});
    loop().Stalls = Stalls;
  }

  void freezeWhenDone() {
    NodeId Ends = F.op(Op::Not, {loop().Again});
    keepStateWhen(Ends, loop().Phis);
    NodeId Done = F.addPhi(L, F.truth(false), "left_loop");
    setNext(Done, Ends);
    loop().Done = Done;
  }

  void keepStateWhen(NodeId Idle, const std::vector<NodeId> &Phis) {
    for (NodeId Phi : Phis)
      setNext(Phi, F.op(Op::Select, {Idle, Phi, F[Phi].In[1]}));
  }

  void setNext(NodeId Phi, NodeId Next) { F.edit(Phi).In[1] = Next; }

  FlatFunction &F;
  const Model &M;
  LoopId L;
};

} // namespace

void paceLoops(FlatFunction &F, const Model &M) {
  for (LoopId L = 1; L < F.Loops.size(); ++L)
    LoopPacer(F, M, L).run();
}

} // namespace checkdp
