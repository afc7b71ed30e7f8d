// A shift can only hide what is known at its draw. Noise that starts a sum, or
// a whole array of them, is therefore added once the sums are complete, and
// noise that is stored in a buffer is drawn where it is read.

#include "pass/flat/Dependence.h"
#include "pass/flat/Flatten.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

/// How many of the values that a loop evaluates depend on `Sources`.
size_t countUses(const FlatFunction &F, const std::vector<NodeId> &Sources,
                 LoopId L) {
  NodeSet Uses = Dependence(F).affectedBy(Sources, Edges::WithinIteration);
  return llvm::count_if(F.rootsOf(L), [&](NodeId N) { return Uses[N]; });
}

/// Whether the loop uses `Phi` only to add to it, or to its cells.
bool accumulates(const FlatFunction &F, NodeId Phi) {
  NodeSet Uses = Dependence(F).affectedBy({Phi}, Edges::WithinIteration);
  // The nodes that are the phi, or its cell at an index, plus terms that do not
  // involve it. Each maps to that index, or else to the phi.
  std::map<NodeId, NodeId> Sums{{Phi, Phi}};
  for (NodeId N = Phi + 1; N <= F[Phi].In[1]; ++N) {
    const std::vector<NodeId> &In = F[N].In;
    auto Carries = [&](int Sum, int Other) {
      return Sums.contains(In[Sum]) && !Uses[In[Other]];
    };
    Op Code = F[N].Code;
    if ((Code == Op::Add || Code == Op::Sub) && Carries(0, 1))
      Sums[N] = Sums[In[0]];
    else if ((Code == Op::Add && Carries(1, 0)) ||
             (Code == Op::Select && Carries(1, 0) && Carries(2, 0) &&
              Sums[In[1]] == Sums[In[2]]))
      Sums[N] = Sums[In[1]];
    else if (Code == Op::Read && Carries(0, 1))
      Sums[N] = In[1];
    else if (Code == Op::Write && Carries(0, 1) && Carries(2, 1) &&
             Sums[In[2]] == In[1])
      Sums[N] = Phi;
  }
  return Sums.contains(F[Phi].In[1]) && countUses(F, {Phi}, F[Phi].Loop) == 1;
}

void deferToSum(FlatFunction &F, NodeId Phi) {
  NodeId Initial = F[Phi].In[0];
  if (llvm::none_of(F.leavesOf({Initial}),
                    [&](NodeId N) { return F[N].Code == Op::Draw; }) ||
      !accumulates(F, Phi))
    return;
  // Only code after the loop sees the sum, and now adds its start to it.
  std::map<NodeId, NodeId> Copies{{Phi, F.op(Op::Add, {Initial, Phi})}};
  F.redirect(Copies, Phi);
  NodeId Zero = F.constant(F[Phi].Type, 0);
  F.edit(Phi).In[0] = Zero;
}

/// The constant step of a loop's counter, or zero.
Rational stepOf(const FlatFunction &F, NodeId Counter) {
  if (F[Counter].Code != Op::Phi)
    return 0;
  const Node &Next = F[F[Counter].In[1]];
  if ((Next.Code != Op::Add && Next.Code != Op::Sub) || Next.In[0] != Counter ||
      F[Next.In[1]].Code != Op::Const)
    return 0;
  return F[Next.In[1]].Constant * (Next.Code == Op::Add ? 1 : -1);
}

/// Whether the loop of the phi `Noise` does nothing but draw and set one new
/// cell in each iteration, and only those cells show what it drew.
bool isFilledWithNoise(const FlatFunction &F, NodeId Noise) {
  if (F[Noise].Code != Op::Phi)
    return false;
  const FlatLoop &Filler = F.Loops[F[Noise].Loop];
  const Node &Fill = F[F[Noise].In[1]];
  if (Fill.Code != Op::Write || Fill.In[0] != Noise ||
      Filler.Phis.size() != 2 || !llvm::is_contained(Filler.Phis, Fill.In[1]) ||
      stepOf(F, Fill.In[1]) == 0 || Filler.Steps.empty() ||
      llvm::is_contained(F.leavesOf({Fill.In[2]}), Noise) ||
      llvm::any_of(Filler.Steps, [&](Step S) {
        return S.IsLoop || F[S.Index].Code != Op::Draw;
      }))
    return false;
  return countUses(F, F.stepsWithin(F[Noise].Loop), TopLevel) == 1;
}

/// Puts the draws of one loop first in another, with `Copies` substituted.
void moveDraws(FlatFunction &F, LoopId From, LoopId To,
               std::map<NodeId, NodeId> &Copies) {
  std::vector<Step> Draws = std::exchange(F.Loops[From].Steps, {});
  for (Step Draw : Draws) {
    F.edit(Draw.Index).Loop = To;
    for (NodeId &In : F.edit(Draw.Index).In)
      In = F.substitute(In, Copies);
  }
  std::vector<Step> &Steps = F.Loops[To].Steps;
  Steps.insert(Steps.begin(), Draws.begin(), Draws.end());
}

/// The loop that filled the array now clears it, and a copy of that loop adds
/// the noise after the sums.
void deferToCells(FlatFunction &F, NodeId Phi) {
  NodeId Noise = F[Phi].In[0];
  LoopId Filler = F[Noise].Loop, Summer = F[Phi].Loop, Adder = F.Loops.size();
  LoopId Parent = F.Loops[Summer].Parent;
  if (!isFilledWithNoise(F, Noise) || F.Loops[Filler].Parent != Parent ||
      F.Loops[Filler].Entered != F.Loops[Summer].Entered ||
      countUses(F, {Noise}, TopLevel) != 2 || !accumulates(F, Phi))
    return;
  F.Loops.push_back({.Parent = Parent,
                     .Where = F.Loops[Filler].Where,
                     .Entered = F.Loops[Filler].Entered});
  std::vector<Step> &Steps = F.Loops[Parent].Steps;
  auto Summing = llvm::find_if(
      Steps, [&](Step S) { return S.IsLoop && S.Index == Summer; });
  Steps.insert(Summing + 1, {true, Adder});

  const Node &Fill = F[F[Noise].In[1]];
  NodeId Counter = Fill.In[1];
  NodeId Index = F.addPhi(Adder, F[Counter].In[0], F[Counter].Name);
  NodeId Noisy = F.addPhi(Adder, Phi, F[Phi].Name);
  std::map<NodeId, NodeId> Later{{Phi, Noisy}}, Copies{{Counter, Index}};
  F.redirect(Later, Phi);
  moveDraws(F, Filler, Adder, Copies);
  Sort Element = elementOf(F[Phi].Type);
  NodeId Cell = F.op(Op::Add, {F.add({Op::Read, Element, {Noisy, Index}}),
                               F.substitute(Fill.In[2], Copies)});
  F.edit(Noisy).In = {Phi, F.add({Op::Write, Fill.Type, {Noisy, Index, Cell}})};
  F.edit(Index).In[1] = F.substitute(F[Counter].In[1], Copies);
  F.Loops[Adder].Again = F.substitute(F.Loops[Filler].Again, Copies);
  F.edit(Noise).In[1] =
      F.add({Op::Write, Fill.Type, {Noise, Counter, F.constant(Element, 0)}});
}

/// The one read that is all the use of `Noise`, if a later loop makes it at a
/// new index in each iteration.
std::optional<NodeId> findOnlyRead(const FlatFunction &F, NodeId Noise) {
  Dependence Graph(F);
  NodeSet Live = Graph.live();
  std::vector<NodeId> Users = Graph.usersOf(Noise);
  std::erase_if(Users,
                [&](NodeId N) { return !Live[N] || N == F[Noise].In[1]; });
  if (Users.size() != 1 || F[Users[0]].Code != Op::Read ||
      llvm::any_of(Graph.usersOf(F[Noise].In[1]),
                   [&](NodeId N) { return Live[N] && N != Noise; }))
    return std::nullopt;
  NodeId Index = F[Users[0]].In[1];
  LoopId Filler = F[Noise].Loop, Reader = F[Index].Loop;
  if (stepOf(F, Index) == 0 || Reader <= Filler ||
      F.Loops[Reader].Parent != F.Loops[Filler].Parent ||
      F.Loops[Reader].Entered != F.Loops[Filler].Entered)
    return std::nullopt;
  return Users[0];
}

void deferToRead(FlatFunction &F, const Model &M, NodeId Noise) {
  if (!isFilledWithNoise(F, Noise))
    return;
  LoopId Filler = F[Noise].Loop;
  const Node &Fill = F[F[Noise].In[1]], &Test = F[F.Loops[Filler].Again];
  NodeId Counter = Fill.In[1];
  std::optional<NodeId> Read = findOnlyRead(F, Noise);
  // Noise that has met its data is in the right place.
  auto IsData = [&](NodeId Leaf) {
    return Leaf != Counter && F[Leaf].Code != Op::Draw &&
           Dependence(F).moving(M)[Leaf];
  };
  if (!Read || stepOf(F, Counter) != 1 || Test.Code != Op::Lt ||
      Test.In[0] != Counter ||
      llvm::is_contained(F.leavesOf({Test.In[1]}), Counter) ||
      llvm::any_of(F.leavesOf({Fill.In[2]}), IsData))
    return;
  NodeId Index = F[*Read].In[1];
  NodeId IsPastStart = F.op(Op::Le, {F[Counter].In[0], Index});
  NodeId IsFilled =
      F.op(Op::And, {IsPastStart, F.op(Op::Lt, {Index, Test.In[1]})});
  for (NodeId Draw : F.stepsWithin(Filler))
    F.edit(Draw).In[0] = F.op(Op::And, {F[Draw].In[0], IsPastStart});
  std::map<NodeId, NodeId> Copies{{Counter, Index}};
  moveDraws(F, Filler, F[Index].Loop, Copies);
  std::map<NodeId, NodeId> Drawn{
      {*Read,
       F.op(Op::Select,
            {IsFilled, F.substitute(Fill.In[2], Copies),
             F.add({Op::Read, F[*Read].Type, {F[Noise].In[0], Index}})})}};
  F.edit(Noise).In[1] = Noise;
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
