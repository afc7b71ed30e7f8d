#include "pass/lower/boundary/Inputs.h"
#include "pass/lower/evaluate/CallGraph.h"
#include "pass/lower/memory/Constants.h"
#include "pass/lower/memory/Places.h"
#include "pass/lower/memory/Roots.h"
#include "pass/lower/state/Shape.h"
#include "pass/normalize/Signature.h"
#include "llvm/Analysis/PostDominators.h"
#include "llvm/Demangle/Demangle.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// The variables that the pointer which leads to a pointee is initialised with.
SmallVector<const GlobalVariable *> initialTargets(Machine &M,
                                                   ObjectId Pointee) {
  const InitialState &Own = *M.object(Pointee).Initial;
  const auto *Holder =
      dyn_cast_or_null<GlobalVariable>(M.object(Own.Parent).Origin);
  SmallVector<const GlobalVariable *> Found;
  if (!Holder || !Holder->hasDefinitiveInitializer() ||
      Own.Holder >= M.object(Own.Parent).Size)
    return Found;
  Bits Held =
      constantBits(M, *Holder->getInitializer(), Own.Holder, M.PointerBits);
  for (const Target &T : Held.pieces().front().Whole.Targets)
    if (const auto *First =
            dyn_cast_or_null<GlobalVariable>(M.object(T.Object).Origin))
      for (const GlobalValue *Named : namedBy(M, *First))
        if (const auto *G = dyn_cast<GlobalVariable>(Named);
            G && !G->isConstant() && (G == First || !Own.Pointees.empty()))
          Found.push_back(G);
  return Found;
}

bool isUsed(const InitialState &Own) {
  return Own.IsWritten || !Own.Scalars.empty() || !Own.Columns.empty();
}

/// A pointer that leads to private data, or that every run follows.
bool isAssumedValid(Machine &M, const InitialState &Own,
                    std::optional<PostDominatorTree> &Exits) {
  if (Own.IsPrivate)
    return true;
  if (!Exits)
    Exits.emplace(*M.Result.Body);
  return any_of(Own.Uses, [&](const WeakVH &B) {
    return B && Exits->dominates(cast<BasicBlock>(B),
                                 &M.Result.Body->getEntryBlock());
  });
}

std::vector<int64_t> orderOf(Machine &M, const PendingInput &In) {
  const InitialState &Own = *M.object(In.Object).Initial;
  std::vector<int64_t> Order = Own.Order;
  // A private element comes after the public array that it is part of.
  if (!In.Entry.IsNullFlag)
    Order.insert(Order.end(),
                 {0, leafAt(M, Own.Declared, In.Cells.Offset).Cells.Offset,
                  In.Cells.Dimensions.empty(), In.Cells.Offset});
  return Order;
}

} // namespace

void requireNoInitialAlias(Machine &M) {
  SmallPtrSet<const GlobalVariable *, 4> Taken;
  for (ObjectId Id = 0, End = M.numObjects(); Id < End; ++Id) {
    if (M.object(Id).Kind != Object::Pointee)
      continue;
    for (const GlobalVariable *G : initialTargets(M, Id))
      if (isUsed(*M.object(objectFor(M, *G)).Initial) ||
          !Taken.insert(G).second)
        refuse("a pointer in '" +
               M.object(M.object(Id).Initial->Parent).Initial->Name +
               "' starts out aimed at '" + demangle(G->getName()) +
               "', which is also reached in another way; that cannot be "
               "modelled, so make the pointer const or use an index");
  }
}

void declareInputs(Machine &M) {
  std::optional<PostDominatorTree> Exits;
  std::multimap<std::vector<int64_t>, PendingInput *> Ordered;
  for (PendingInput &In : M.Inputs) {
    const InitialState &Own = *M.object(In.Object).Initial;
    In.Entry.Source = In.Entry.IsNullFlag
                          ? placeOf(M, Own.Parent, holderOf(M, In.Object))
                          : placeOf(M, In.Object, In.Cells,
                                    is_contained({Sort::Real, Sort::RealArray},
                                                 In.Entry.Type),
                                    In.Entry.Range.IsSigned);
    if (In.Entry.IsNullFlag && isAssumedValid(M, Own, Exits)) {
      M.assume("'" + In.Entry.Source.str() + "' is not a null pointer");
      replaceValue(*In.Placeholder, M.Out.integer(0));
      continue;
    }
    if (Own.Parent && !In.Placeholder->use_empty() &&
        (M.object(Own.Parent).Kind != Object::Parameter ||
         M.object(Own.Parent).Size != M.PointerBits))
      M.assume("pointers in fields and globals lead to memory that overlaps "
               "nothing else");
    Ordered.emplace(orderOf(M, In), &In);
  }
  for (const PendingInput *In : make_second_range(Ordered))
    M.Result.Inputs.push_back(In->Entry);
  resetArguments(M.Result, {});
  for (auto [In, Argument] :
       zip(make_second_range(Ordered), M.Result.Body->args())) {
    In->Placeholder->replaceAllUsesWith(&Argument);
    In->Placeholder->eraseFromParent();
  }
}

} // namespace checkdp::lower
