// A shift can only hide what is known at its draw. Noise that starts a sum, or
// a whole array of them, is therefore added once the sums are complete, and
// noise that is stored in a buffer is drawn where it is read.

#include "pass/ir/flat/Dependence.h"
#include "pass/normalize/flat/Flatten.h"
#include "pass/normalize/flat/InductionVariables.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

/// How many of the values that a loop evaluates are among `Uses`.
size_t countUses(const FlatFunction &F, const NodeSet &Uses, LoopId L) {
  return llvm::count_if(F.rootsOf(L), [&](NodeId N) { return Uses[N]; });
}

NodeSet usesOf(const FlatFunction &F, const std::vector<NodeId> &Sources) {
  return Dependence(F).affectedBy(Sources, Edges::WithinIteration);
}

/// Whether the loop uses `Phi` only to add to it, or to its cells.
bool accumulates(const FlatFunction &F, NodeId Phi) {
  NodeSet Uses = usesOf(F, {Phi});
  // The nodes that are the phi, or its cell at an index, plus terms that do not
  // involve it. Each maps to that index, or else to the phi.
  std::map<NodeId, NodeId> Sums{{Phi, Phi}};
  auto Carries = [&](NodeId Sum, NodeId Other) {
    return Sums.contains(Sum) && !Uses[Other];
  };
  for (NodeId Id = Phi + 1; Id <= F[Phi].next(); ++Id) {
    const Node &N = F[Id];
    if ((N.Code == Op::Add || N.Code == Op::Sub) &&
        Carries(N.left(), N.right()))
      Sums[Id] = Sums[N.left()];
    else if (N.Code == Op::Add && Carries(N.right(), N.left()))
      Sums[Id] = Sums[N.right()];
    else if (N.Code == Op::Select && Carries(N.ifTrue(), N.condition()) &&
             Sums.contains(N.ifFalse()) &&
             Sums[N.ifTrue()] == Sums[N.ifFalse()])
      Sums[Id] = Sums[N.ifTrue()];
    else if (N.Code == Op::Read && Carries(N.array(), N.index()))
      Sums[Id] = N.index();
    else if (N.Code == Op::Write && Carries(N.array(), N.index()) &&
             Sums.contains(N.element()) && Sums[N.element()] == N.index())
      Sums[Id] = Phi;
  }
  return Sums.contains(F[Phi].next()) && countUses(F, Uses, F[Phi].Loop) == 1;
}

void deferToSum(FlatFunction &F, NodeId Phi) {
  NodeId Initial = F[Phi].initial();
  if (llvm::none_of(F.leavesOf({Initial}),
                    [&](NodeId N) { return F[N].Code == Op::Draw; }) ||
      !accumulates(F, Phi))
    return;
  // Only code after the loop sees the sum, and now adds its start to it.
  Replacements Copies{{Phi, F.pure().add(Initial, Phi)}};
  F.redirect(Copies, Phi);
  F.setInitial(Phi, F.pure().zero(F[Phi].Type));
}

/// Whether the loop of the phi `Noise` does nothing but draw and set one new
/// cell in each iteration, and only those cells show what it drew.
bool isFilledWithNoise(const FlatFunction &F, NodeId Noise) {
  if (F[Noise].Code != Op::Phi)
    return false;
  const FlatLoop &Filler = F.Loops[F[Noise].Loop];
  const Node &Fill = F[F[Noise].next()];
  if (Fill.Code != Op::Write || Fill.array() != Noise ||
      Filler.Phis.size() != 2 ||
      !llvm::is_contained(Filler.Phis, Fill.index()) ||
      !neverRepeats(F, Fill.index()) || Filler.Steps.empty() ||
      llvm::is_contained(F.leavesOf({Fill.element()}), Noise) ||
      llvm::any_of(Filler.Steps, [&](Step S) {
        return S.IsLoop || F[S.Index].Code != Op::Draw;
      }))
    return false;
  return countUses(F, usesOf(F, F.stepsWithin(F[Noise].Loop)), TopLevel) == 1;
}

/// Puts the draws of one loop first in another, with `Copies` substituted.
void moveDraws(FlatFunction &F, LoopId From, LoopId To, Replacements &Copies) {
  std::vector<Step> Draws = std::exchange(F.Loops[From].Steps, {});
  for (Step Draw : Draws) {
    F.editLeaf(Draw.Index).Loop = To;
    for (NodeId &In : F.editLeaf(Draw.Index).Operands)
      In = F.pure().substitute(In, Copies);
  }
  std::vector<Step> &Steps = F.Loops[To].Steps;
  Steps.insert(Steps.begin(), Draws.begin(), Draws.end());
}

/// The loop that filled the array now clears it, and a copy of that loop adds
/// the noise after the sums.
void deferToCells(FlatFunction &F, NodeId Phi) {
  NodeId Noise = F[Phi].initial();
  LoopId Filler = F[Noise].Loop, Summer = F[Phi].Loop, Adder = F.Loops.size();
  LoopId Parent = F.Loops[Summer].Parent;
  if (!isFilledWithNoise(F, Noise) || F.Loops[Filler].Parent != Parent ||
      F.Loops[Filler].Entered != F.Loops[Summer].Entered ||
      countUses(F, usesOf(F, {Noise}), TopLevel) != 2 || !accumulates(F, Phi))
    return;
  F.Loops.push_back({.Parent = Parent,
                     .Where = F.Loops[Filler].Where,
                     .Entered = F.Loops[Filler].Entered});
  std::vector<Step> &Steps = F.Loops[Parent].Steps;
  auto Summing = llvm::find_if(
      Steps, [&](Step S) { return S.IsLoop && S.Index == Summer; });
  Steps.insert(Summing + 1, {true, Adder});

  const Node &Fill = F[F[Noise].next()];
  NodeId Counter = Fill.index();
  NodeId Index = F.addPhi(Adder, F[Counter].initial(), F[Counter].Name);
  NodeId Noisy = F.addPhi(Adder, Phi, F[Phi].Name);
  Replacements Later{{Phi, Noisy}}, Copies{{Counter, Index}};
  F.redirect(Later, Phi);
  F.setInitial(Noisy, Phi);
  moveDraws(F, Filler, Adder, Copies);
  Sort Element = elementOf(F[Phi].Type);
  NodeId Cell = F.pure().add(F.pure().op(Op::Read, {Noisy, Index}),
                             F.pure().substitute(Fill.element(), Copies));
  F.setNext(Noisy, F.pure().op(Op::Write, {Noisy, Index, Cell}));
  F.setNext(Index, F.pure().substitute(F[Counter].next(), Copies));
  F.Loops[Adder].Again = F.pure().substitute(F.Loops[Filler].Again, Copies);
  F.setNext(Noise,
            F.pure().op(Op::Write, {Noise, Counter, F.pure().zero(Element)}));
}

/// The one read that is all the use of `Noise`, if a later loop makes it at a
/// new index in each iteration.
std::optional<NodeId> findOnlyRead(const FlatFunction &F, NodeId Noise) {
  Dependence Graph(F);
  NodeSet Live = Graph.live();
  std::vector<NodeId> Users = Graph.usersOf(Noise);
  std::erase_if(Users,
                [&](NodeId N) { return !Live[N] || N == F[Noise].next(); });
  if (Users.size() != 1 || F[Users[0]].Code != Op::Read ||
      llvm::any_of(Graph.usersOf(F[Noise].next()),
                   [&](NodeId N) { return Live[N] && N != Noise; }))
    return std::nullopt;
  NodeId Index = F[Users[0]].index();
  LoopId Filler = F[Noise].Loop, Reader = F[Index].Loop;
  if (!neverRepeats(F, Index) || Reader <= Filler ||
      F.Loops[Reader].Parent != F.Loops[Filler].Parent ||
      F.Loops[Reader].Entered != F.Loops[Filler].Entered)
    return std::nullopt;
  return Users[0];
}

void deferToRead(FlatFunction &F, const Model &M, NodeId Noise) {
  if (!isFilledWithNoise(F, Noise))
    return;
  LoopId Filler = F[Noise].Loop;
  const Node &Fill = F[F[Noise].next()];
  std::optional<CountedLoop> Range = asCountedLoop(F, Filler);
  NodeId Counter = Fill.index();
  std::optional<NodeId> Read = findOnlyRead(F, Noise);
  // Noise that has met its data is in the right place.
  NodeSet Moving = Dependence(F).moving(M);
  auto IsData = [&](NodeId Leaf) {
    return Leaf != Counter && F[Leaf].Code != Op::Draw && Moving[Leaf];
  };
  if (!Read || !Range || Range->Counter != Counter ||
      llvm::any_of(F.leavesOf({Fill.element()}), IsData))
    return;
  NodeId Index = F[*Read].index();
  NodeId IsPastStart = F.pure().atMost(F[Counter].initial(), Index);
  NodeId IsFilled =
      F.pure().both(IsPastStart, F.pure().less(Index, Range->Limit));
  for (NodeId Draw : F.stepsWithin(Filler))
    F.setGuard(Draw, F.pure().both(F[Draw].guard(), IsPastStart));
  Replacements Copies{{Counter, Index}};
  moveDraws(F, Filler, F[Index].Loop, Copies);
  Replacements Drawn{
      {*Read,
       F.pure().select(IsFilled, F.pure().substitute(Fill.element(), Copies),
                       F.pure().op(Op::Read, {F[Noise].initial(), Index}))}};
  F.setNext(Noise, Noise);
  F.redirect(Drawn, std::nullopt);
}

} // namespace

void deferNoise(FlatFunction &F, const Model &M) {
  for (LoopId L = 1, End = F.Loops.size(); L < End; ++L)
    for (NodeId Phi : std::vector(F.Loops[L].Phis))
      if (isNumber(F[Phi].Type)) {
        deferToSum(F, Phi);
      } else if (isArray(F[Phi].Type)) {
        deferToCells(F, Phi);
        deferToRead(F, M, Phi);
      }
}

} // namespace checkdp
