// A shift can only hide what is known at its draw. Noise that starts a sum, or
// a whole array of them, is therefore added once the sums are complete.

#include "pass/flat/Dependence.h"
#include "pass/flat/Flatten.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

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
  return Sums.contains(F[Phi].In[1]) &&
         llvm::count_if(F.rootsOf(F[Phi].Loop),
                        [&](NodeId N) { return Uses[N]; }) == 1;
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

/// Whether the loop of the phi `Noise` does nothing but draw and set one new
/// cell in each iteration, and one other phi is all that sees the result.
bool isFilledWithNoise(const FlatFunction &F, NodeId Noise) {
  const FlatLoop &Filler = F.Loops[F[Noise].Loop];
  const Node &Fill = F[F[Noise].In[1]];
  if (Fill.Code != Op::Write || Fill.In[0] != Noise ||
      Filler.Phis.size() != 2 || !llvm::is_contained(Filler.Phis, Fill.In[1]) ||
      Filler.Steps.empty() || llvm::any_of(Filler.Steps, [&](Step S) {
        return S.IsLoop || F[S.Index].Code != Op::Draw;
      }))
    return false;
  const Node &Advance = F[F[Fill.In[1]].In[1]];
  if (Advance.Code != Op::Add || Advance.In[0] != Fill.In[1] ||
      F[Advance.In[1]].Code != Op::Const || F[Advance.In[1]].Constant == 0 ||
      llvm::is_contained(F.leavesOf({Fill.In[2]}), Noise))
    return false;
  std::vector<NodeId> Sources = F.stepsWithin(F[Noise].Loop);
  Sources.push_back(Noise);
  NodeSet Noisy = Dependence(F).affectedBy(Sources, Edges::WithinIteration);
  return llvm::count_if(F.rootsOf(TopLevel),
                        [&](NodeId N) { return Noisy[N]; }) == 2;
}

/// The loop that filled the array now clears it, and a copy of that loop adds
/// the noise after the sums.
void deferToCells(FlatFunction &F, NodeId Phi) {
  NodeId Noise = F[Phi].In[0];
  LoopId Filler = F[Noise].Loop, Summer = F[Phi].Loop, Adder = F.Loops.size();
  LoopId Parent = F.Loops[Summer].Parent;
  if (F[Noise].Code != Op::Phi || F.Loops[Filler].Parent != Parent ||
      F.Loops[Filler].Entered != F.Loops[Summer].Entered ||
      !isFilledWithNoise(F, Noise) || !accumulates(F, Phi))
    return;
  F.Loops.push_back({.Parent = Parent,
                     .Where = F.Loops[Filler].Where,
                     .Entered = F.Loops[Filler].Entered,
                     .Steps = std::exchange(F.Loops[Filler].Steps, {})});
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
  for (NodeId Draw : F.stepsWithin(Adder)) {
    F.edit(Draw).Loop = Adder;
    for (NodeId &In : F.edit(Draw).In)
      In = F.substitute(In, Copies);
  }
  Sort Element = elementOf(F[Phi].Type);
  NodeId Cell = F.op(Op::Add, {F.add({Op::Read, Element, {Noisy, Index}}),
                               F.substitute(Fill.In[2], Copies)});
  F.edit(Noisy).In = {Phi,
                      F.add({Op::Write, Fill.Type, {Noisy, Index, Cell}})};
  F.edit(Index).In[1] = F.substitute(F[Counter].In[1], Copies);
  F.Loops[Adder].Again = F.substitute(F.Loops[Filler].Again, Copies);
  F.edit(Noise).In[1] =
      F.add({Op::Write, Fill.Type, {Noise, Counter, F.constant(Element, 0)}});
}

} // namespace

void deferInitialNoise(FlatFunction &F) {
  for (LoopId L = 1, End = F.Loops.size(); L < End; ++L)
    for (NodeId Phi : std::vector(F.Loops[L].Phis))
      if (isNumber(F[Phi].Type))
        deferToSum(F, Phi);
      else if (isArray(F[Phi].Type))
        deferToCells(F, Phi);
}

} // namespace checkdp
