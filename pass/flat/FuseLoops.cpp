// Code often stores noisy scores in one loop and picks the best in the next. A
// shift can only depend on tests that follow its draw in the same iteration, so
// the two loops are made one. Cell i is written once, in iteration i, and the
// second loop looks at no cell ahead of its counter; so it can look as they are
// written.

#include "pass/flat/Flatten.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

using Replacements = std::map<NodeId, NodeId>;

class Fusion {
public:
  Fusion(FlatFunction &F, LoopId First, LoopId Second)
      : F(F), First(First), Second(Second), Zero(F.constant(Sort::Int, 0)),
        One(F.constant(Sort::Int, 1)) {}

  bool isPossible() {
    const FlatLoop &Filler = F.Loops[First], &Reader = F.Loops[Second];
    if (!isCounted(First) || !isCounted(Second) || !Reader.Steps.empty() ||
        Filler.Entered != Reader.Entered ||
        F[Filler.Again].In[1] != F[Reader.Again].In[1] ||
        llvm::none_of(F.stepsWithin(First),
                      [&](NodeId N) { return F[N].Code == Op::Draw; }))
      return false;
    I = F[Filler.Again].In[0];
    J = F[Reader.Again].In[0];
    if (F[I].In[0] != Zero || (F[J].In[0] != Zero && F[J].In[0] != One))
      return false;
    return llvm::any_of(Filler.Phis, [&](NodeId Phi) {
      const Node &Next = F[F[Phi].In[1]];
      Array = Phi;
      return Next.Code == Op::Write && Next.In[0] == Phi && Next.In[1] == I &&
             readsOnlyBehind();
    });
  }

  void run() {
    std::vector<NodeId> State = F.Loops[Second].Phis;
    std::erase(State, J);
    NodeId Fresh = F[F[Array].In[1]].In[2];
    Replacements Before{{Array, F[Array].In[0]}}, AtFirst{{cell(Zero), Fresh}};
    Replacements Inside{{J, I}, {cell(J), Fresh}}, After;
    // The cell at a remembered index is remembered with it.
    std::vector<std::pair<NodeId, NodeId>> Cached;
    for (NodeId Index : Remembered) {
      NodeId Cache = F.addPhi(Second, cell(Zero),
                              F[Array].Name + "[" + F[Index].Name + "]");
      NodeId Next = cellsOf(F[Index].In[1], Index, Cache);
      F.edit(Cache).In[1] = Next;
      State.push_back(Cache);
      Cached.emplace_back(cell(Index), Cache);
    }
    NodeId IsFirst = F.op(Op::Eq, {I, Zero});
    bool SkipsFirst = F[J].In[0] == One;
    for (NodeId Phi : State) {
      NodeId Initial = F[Phi].In[0], Started = F.substitute(Initial, AtFirst);
      After[Phi] = F.addPhi(First, F.substitute(Initial, Before), F[Phi].Name);
      Inside[Phi] = Started == Initial || SkipsFirst
                        ? After[Phi]
                        : F.op(Op::Select, {IsFirst, Started, After[Phi]});
    }
    for (auto [Read, Cache] : Cached)
      Inside[Read] = Inside[Cache];
    for (NodeId Phi : State) {
      NodeId Next = F.substitute(F[Phi].In[1], Inside);
      if (SkipsFirst)
        Next = F.op(Op::Select,
                    {IsFirst, F.substitute(F[Phi].In[0], AtFirst), Next});
      F.edit(After[Phi]).In[1] = Next;
    }
    After[J] = F.op(Op::Select, {IsFirst, F[J].In[0], I});
    F.Loops[Second] = {
        F.Loops[Second].Parent, {}, F.truth(false), F.truth(false)};
    F.redirect(After, std::nullopt);
  }

private:
  NodeId cell(NodeId Index) {
    return F.add({Op::Read, elementOf(F[Array].Type), {Array, Index}});
  }

  /// `for (; counter < limit; counter++)`, with no other way out.
  bool isCounted(LoopId L) const {
    const Node &Test = F[F.Loops[L].Again];
    if (Test.Code != Op::Lt || !llvm::is_contained(F.Loops[L].Phis, Test.In[0]))
      return false;
    const Node &Next = F[F[Test.In[0]].In[1]];
    return Next.Code == Op::Add && Next.In == std::vector{Test.In[0], One} &&
           llvm::none_of(F.leavesOf({Test.In[1]}), [&](NodeId Leaf) {
             return F.contains(First, F[Leaf].Loop) || F[Leaf].Loop == Second;
           });
  }

  /// Whether `N` chooses between `Index` and the counter.
  bool staysBehind(NodeId N, NodeId Index) const {
    return N == Index || N == J ||
           (F[N].Code == Op::Select && staysBehind(F[N].In[1], Index) &&
            staysBehind(F[N].In[2], Index));
  }

  NodeId cellsOf(NodeId N, NodeId Index, NodeId Cache) {
    if (N == Index || N == J)
      return N == J ? cell(J) : Cache;
    NodeId Then = cellsOf(F[N].In[1], Index, Cache);
    return F.op(Op::Select,
                {F[N].In[0], Then, cellsOf(F[N].In[2], Index, Cache)});
  }

  /// Whether `Root` uses the first loop only through the cells in `Allowed`.
  bool usesOnly(NodeId Root, const std::vector<NodeId> &Allowed) {
    Replacements Hidden;
    for (NodeId Index : Allowed)
      Hidden[cell(Index)] = F.add({Op::Opaque, elementOf(F[Array].Type)});
    return llvm::none_of(
        F.leavesOf({F.substitute(Root, Hidden)}),
        [&](NodeId Leaf) { return F.contains(First, F[Leaf].Loop); });
  }

  bool readsOnlyBehind() {
    const std::vector<NodeId> &Phis = F.Loops[Second].Phis;
    Remembered.clear();
    for (NodeId Phi : Phis)
      if (Phi != J && F[Phi].In[0] == Zero && staysBehind(F[Phi].In[1], Phi))
        Remembered.push_back(Phi);
    std::vector<NodeId> Behind = Remembered;
    Behind.push_back(J);
    // Only a loop that chooses gains by it.
    bool Chooses = false;
    for (NodeId Phi : Phis) {
      const Node &Next = F[F[Phi].In[1]];
      if (!usesOnly(F[Phi].In[0], {Zero}) || !usesOnly(F[Phi].In[1], Behind))
        return false;
      Chooses =
          Chooses || (Next.Code == Op::Select && !usesOnly(Next.In[0], {}));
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
