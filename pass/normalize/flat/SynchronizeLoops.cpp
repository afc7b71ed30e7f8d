// A loop that neither draws nor releases is a pure function of its entry state.
// Repeating one of its iterations without keeping the result changes nothing,
// whenever it happens, which frees two runs from going through it in step.

#include "pass/ir/flat/Dependence.h"
#include "pass/normalize/flat/Flatten.h"
#include "pass/normalize/flat/InductionVariables.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

class LoopSynchronizer {
public:
  LoopSynchronizer(FlatFunction &F, const Model &M, LoopId L)
      : F(F), M(M), L(L) {}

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
    loop().Sync = EndsPrivately ? LoopSync::Free : LoopSync::Shared;
    if (EndsPrivately)
      freezeWhenDone();
  }

private:
  FlatLoop &loop() { return F.Loops[L]; }

  /// The sign of the constant step, if `N` is a counter of this loop.
  int directionOf(NodeId N) const {
    std::optional<InductionVariable> Counter = asInductionVariable(F, N);
    return Counter && F[N].Loop == L ? sgn(Counter->Step) : 0;
  }

  /// This is a guess: the proof must show that the formula holds.
  void findProgress() {
    for (NodeId Test : F.conjunctsOf(loop().Again)) {
      const Node &Compare =
          F[F[Test].Code == Op::Not ? F[Test].operand() : Test];
      if (!isComparison(Compare.Code))
        continue;
      for (auto [Moving, Limit] :
           {std::pair(Compare.left(), Compare.right()),
            std::pair(Compare.right(), Compare.left())}) {
        auto [Counter, Offset, MayWrap] = affineOf(F, Moving);
        int Direction = directionOf(Counter);
        if (!Direction || F.variesIn(L, Limit))
          continue;
        auto Ordered = [&](Op Code, NodeId A, NodeId B) {
          return Direction > 0 ? F.pure().op(Code, {A, B})
                               : F.pure().op(Code, {B, A});
        };
        NodeId Bound = F.pure().sub(Limit, F.pure().integer(Offset.get_num()));
        NodeId Advances =
            F.pure().both(Ordered(Op::Lt, Counter, F[Counter].next()),
                          Ordered(Op::Le, Counter, Bound));
        loop().Progress =
            F.pure().either(F.pure().invert(loop().Again), Advances);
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
      Index = F[F[Index].left()].Code == Op::Const ? F[Index].right()
                                                   : F[Index].left();
    return Index;
  }

  bool stallForRecords(const NodeSet &Live) {
    for (NodeId N = 0; N < Live.size(); ++N) {
      if (!Live[N] || F[N].Code != Op::Read ||
          F[F[N].array()].Code != Op::Input)
        continue;
      const Input &Column = M.Inputs[F[F[N].array()].Id];
      if (!Column.Private ||
          M.Spec.Privates[*Column.Private].Kind->Moves != Adjacency::Insertion)
        continue;
      Affine Record = affineOf(F, recordOf(F[N].index(), Column.Stride));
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
        F.pure().add(Record.Base, F.pure().integer(Record.Offset.get_num()));
    NodeId AtGap = directionOf(Record.Base) > 0 ? F.pure().atMost(Gap, Index)
                                                : F.pure().less(Index, Gap);
    NodeId HasGap = F.pure().atMost(F.pure().integer(0), Gap);
    std::vector<NodeId> State = loop().Phis;
    NodeId Waited = F.addPhi(L, F.pure().boolean(false), "past_gap");
    NodeId Stalls =
        F.pure().both(F.pure().both(HasGap, F.pure().invert(Waited)), AtGap);
    keepStateWhen(Stalls, State);
    F.setNext(Waited, F.pure().either(Waited, Stalls));
    loop().Again = F.pure().either(Stalls, loop().Again);
    loop().Stalls = Stalls;
  }

  void freezeWhenDone() {
    NodeId Ends = F.pure().invert(loop().Again);
    keepStateWhen(Ends, loop().Phis);
    NodeId Done = F.addPhi(L, F.pure().boolean(false), "left_loop");
    F.setNext(Done, Ends);
    loop().Done = Done;
  }

  void keepStateWhen(NodeId Idle, const std::vector<NodeId> &Phis) {
    for (NodeId Phi : Phis)
      F.setNext(Phi, F.pure().select(Idle, Phi, F[Phi].next()));
  }

  FlatFunction &F;
  const Model &M;
  LoopId L;
};

} // namespace

void synchronizeLoops(FlatFunction &F, const Model &M) {
  for (LoopId L = 1; L < F.Loops.size(); ++L)
    LoopSynchronizer(F, M, L).run();
}

} // namespace checkdp
