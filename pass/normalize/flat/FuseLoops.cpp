// Code often stores noisy scores in one loop and picks the best in the next. A
// shift can only depend on tests that follow its draw in the same iteration, so
// the two loops are made one. Cell i is written once, in iteration i, and the
// second loop looks at no cell ahead of its counter; so it can look as they are
// written.

#include "pass/normalize/flat/Flatten.h"
#include "pass/normalize/flat/InductionVariables.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

class Fusion {
public:
  Fusion(FlatFunction &F, LoopId First, LoopId Second)
      : F(F), First(First), Second(Second), Zero(F.pure().integer(0)),
        One(F.pure().integer(1)) {}

  bool isPossible() {
    const FlatLoop &Filler = F.Loops[First], &Reader = F.Loops[Second];
    std::optional<CountedLoop> Written = asCountedLoop(F, First),
                               Read = asCountedLoop(F, Second);
    if (!Written || !Read || !Reader.Steps.empty() ||
        Filler.Entered != Reader.Entered || Written->Limit != Read->Limit ||
        llvm::none_of(F.stepsWithin(First),
                      [&](NodeId N) { return F[N].Code == Op::Draw; }))
      return false;
    I = Written->Counter;
    J = Read->Counter;
    if (F[I].initial() != Zero ||
        (F[J].initial() != Zero && F[J].initial() != One))
      return false;
    return llvm::any_of(Filler.Phis, [&](NodeId Phi) {
      const Node &Next = F[F[Phi].next()];
      Array = Phi;
      return Next.Code == Op::Write && Next.array() == Phi &&
             Next.index() == I && readsOnlyBehind();
    });
  }

  void run() {
    std::vector<NodeId> State = F.Loops[Second].Phis;
    std::erase(State, J);
    NodeId Fresh = F[F[Array].next()].element();
    Replacements Before{{Array, F[Array].initial()}},
        AtFirst{{cell(Zero), Fresh}};
    Replacements Inside{{J, I}, {cell(J), Fresh}}, After;
    // The cell at a remembered index is remembered with it.
    std::vector<std::pair<NodeId, NodeId>> Cached;
    for (NodeId Index : Remembered) {
      NodeId Cache = F.addPhi(Second, cell(Zero),
                              F[Array].Name + "[" + F[Index].Name + "]");
      NodeId Next = cellsOf(F[Index].next(), Index, Cache);
      F.setNext(Cache, Next);
      State.push_back(Cache);
      Cached.emplace_back(cell(Index), Cache);
    }
    NodeId IsFirst = F.pure().equal(I, Zero);
    bool SkipsFirst = F[J].initial() == One;
    for (NodeId Phi : State) {
      NodeId Initial = F[Phi].initial(),
             Started = F.pure().substitute(Initial, AtFirst);
      After[Phi] =
          F.addPhi(First, F.pure().substitute(Initial, Before), F[Phi].Name);
      Inside[Phi] = Started == Initial || SkipsFirst
                        ? After[Phi]
                        : F.pure().select(IsFirst, Started, After[Phi]);
    }
    for (auto [Read, Cache] : Cached)
      Inside[Read] = Inside[Cache];
    for (NodeId Phi : State) {
      NodeId Next = F.pure().substitute(F[Phi].next(), Inside);
      if (SkipsFirst)
        Next = F.pure().select(
            IsFirst, F.pure().substitute(F[Phi].initial(), AtFirst), Next);
      F.setNext(After[Phi], Next);
    }
    After[J] = F.pure().select(IsFirst, F[J].initial(), I);
    F.Loops[Second] = {F.Loops[Second].Parent,
                       {},
                       F.pure().boolean(false),
                       F.pure().boolean(false)};
    F.redirect(After, std::nullopt);
  }

private:
  NodeId cell(NodeId Index) { return F.pure().op(Op::Read, {Array, Index}); }

  /// Whether `N` chooses between `Index` and the counter.
  bool staysBehind(NodeId N, NodeId Index) const {
    return N == Index || N == J ||
           (F[N].Code == Op::Select && staysBehind(F[N].ifTrue(), Index) &&
            staysBehind(F[N].ifFalse(), Index));
  }

  NodeId cellsOf(NodeId N, NodeId Index, NodeId Cache) {
    if (N == Index || N == J)
      return N == J ? cell(J) : Cache;
    NodeId Then = cellsOf(F[N].ifTrue(), Index, Cache);
    return F.pure().select(F[N].condition(), Then,
                           cellsOf(F[N].ifFalse(), Index, Cache));
  }

  /// Whether `Root` uses the first loop only through the cells in `Allowed`.
  bool usesOnly(NodeId Root, const std::vector<NodeId> &Allowed) {
    Replacements Hidden;
    for (NodeId Index : Allowed)
      Hidden[cell(Index)] = F.addLeaf({{Op::Opaque, elementOf(F[Array].Type)}});
    return !F.variesIn(First, F.pure().substitute(Root, Hidden));
  }

  bool readsOnlyBehind() {
    const std::vector<NodeId> &Phis = F.Loops[Second].Phis;
    Remembered.clear();
    for (NodeId Phi : Phis)
      if (Phi != J && F[Phi].initial() == Zero &&
          staysBehind(F[Phi].next(), Phi))
        Remembered.push_back(Phi);
    std::vector<NodeId> Behind = Remembered;
    Behind.push_back(J);
    // Only a loop that chooses gains by it.
    bool Chooses = false;
    for (NodeId Phi : Phis) {
      const Node &Next = F[F[Phi].next()];
      if (!usesOnly(F[Phi].initial(), {Zero}) ||
          !usesOnly(F[Phi].next(), Behind))
        return false;
      Chooses = Chooses ||
                (Next.Code == Op::Select && !usesOnly(Next.condition(), {}));
    }
    return Chooses;
  }

  FlatFunction &F;
  LoopId First, Second;
  NodeId Zero, One;
  NodeId I = 0, J = 0, Array = 0;
  std::vector<NodeId> Remembered; ///< Indices that the second loop keeps.
};

} // namespace

void fuseLoops(FlatFunction &F) {
  for (LoopId L = 0; L < F.Loops.size(); ++L) {
    std::vector<Step> &Steps = F.Loops[L].Steps;
    for (size_t At = 1; At < Steps.size(); ++At) {
      if (!Steps[At - 1].IsLoop || !Steps[At].IsLoop)
        continue;
      if (Fusion Pair(F, Steps[At - 1].Index, Steps[At].Index);
          Pair.isPossible()) {
        Pair.run();
        Steps.erase(Steps.begin() + long(At));
      }
    }
  }
}

} // namespace checkdp
