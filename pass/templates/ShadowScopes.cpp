#include "pass/templates/ShadowScopes.h"
#include "pass/rules/Instrument.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

bool allLoopsProgress(const FlatFunction &F, LoopId Outer) {
  for (LoopId L = 1; L < F.Loops.size(); ++L)
    if (F.contains(Outer, L) && !F.Loops[L].Progress)
      return false;
  return true;
}

bool liesWithin(const FlatFunction &F, const ShadowScope &Inner,
                const ShadowScope &Outer) {
  for (size_t I = Outer.FirstStep; I <= Outer.LastStep; ++I)
    if (Step S = F.Loops[Outer.Loop].Steps[I];
        S.IsLoop && F.contains(S.Index, Inner.Loop))
      return true;
  return false;
}

} // namespace

std::optional<ShadowScope> findScope(const FlatFunction &F,
                                     const Dependence &Graph, NodeId Draw,
                                     const DrawTemplate &T) {
  NodeSet Noisy = Graph.affectedBy({Draw}, Edges::Values);
  std::vector<NodeId> Rivals = F.leavesOf(T.Conditions);
  std::optional<LoopId> Carrier;
  for (size_t I = 0; I < Rivals.size(); ++I) {
    const Node &Phi = F[Rivals[I]];
    if (Phi.Code != Op::Phi || !Noisy[Rivals[I]] ||
        !F.contains(Phi.Loop, F[Draw].Loop))
      continue;
    if (!Carrier || F.contains(Phi.Loop, *Carrier))
      Carrier = Phi.Loop;
    llvm::append_range(Rivals, F.leavesOf({Phi.initial()}));
  }
  if ((Carrier && !allLoopsProgress(F, *Carrier)) ||
      !maySelectBy(F, Draw, T.Conditions))
    return std::nullopt;
  ShadowScope Scope{Carrier ? F.Loops[*Carrier].Parent : F[Draw].Loop};
  const std::vector<Step> &Steps = F.Loops[Scope.Loop].Steps;
  while (Steps[Scope.LastStep].IsLoop != Carrier.has_value() ||
         Steps[Scope.LastStep].Index != Carrier.value_or(Draw))
    ++Scope.LastStep;
  Scope.FirstStep = Scope.LastStep;
  for (size_t I = Scope.LastStep; I > 0 && !Steps[I - 1].IsLoop; --I)
    if (NodeId Earlier = Steps[I - 1].Index;
        F[Earlier].Code == Op::Draw && llvm::is_contained(Rivals, Earlier))
      Scope.FirstStep = I - 1;
  if (!Carrier && Scope.FirstStep == Scope.LastStep)
    return std::nullopt;
  return Scope;
}

void addScope(const FlatFunction &F, ShadowScope New,
              std::vector<ShadowScope> &Scopes) {
  if (llvm::any_of(Scopes,
                   [&](const ShadowScope &S) { return liesWithin(F, New, S); }))
    return;
  auto Overlaps = [&](const ShadowScope &S) {
    return S.Loop == New.Loop && S.FirstStep <= New.LastStep &&
           New.FirstStep <= S.LastStep;
  };
  for (const ShadowScope &S : Scopes)
    if (Overlaps(S))
      New = {New.Loop, std::min(S.FirstStep, New.FirstStep),
             std::max(S.LastStep, New.LastStep)};
  std::erase_if(Scopes, [&](const ShadowScope &S) {
    return Overlaps(S) || liesWithin(F, S, New);
  });
  Scopes.push_back(New);
}

} // namespace checkdp
