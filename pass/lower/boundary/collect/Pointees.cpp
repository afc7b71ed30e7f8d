// Shows a pointer that the caller gets, and the memory behind it.

#include "pass/lower/boundary/collect/Collector.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Scalars.h"
#include "llvm/IR/Constants.h"

using namespace llvm;

namespace checkdp::lower {

void Collector::addObject(const Scope &S) {
  Object &O = M.object(S.Id);
  if (O.isInput() && !O.Initial->Secrets.empty())
    return addHidden(S, *S.Root, [&](Reach &R) { R.addRegion({S.Id}); });
  if (!O.isInput() && !O.StartsZeroed && !O.columns().empty()) {
    M.IsStale |= !std::exchange(M.planOf(S.Id).IsPassedOn, true);
    M.assume(
        "the caller reads only the parts of returned memory that were set");
  }
  Following.push_back(S.Id);
  std::set<std::pair<int64_t, int64_t>> Ranges;
  if (const Contents *Held = M.Now.find(S.Id))
    for (const auto &[At, P] : Held->Scalars)
      if (P.Whole.Kind != Datum::Unset)
        Ranges.emplace(At, At + P.Size);
  if (O.isInput() && O.Initial->IsPrivate)
    for (const auto &[At, First] : O.Initial->Scalars)
      Ranges.emplace(At, At + First.Size);
  for (auto [Begin, End] : Ranges)
    if (End - Begin > MaxExcerptBytes * ByteBits)
      addHidden(S, *S.Root, [&, Begin = Begin, End = End](Reach &R) {
        R.addValue(
            readScalars(M, M.Now, S.Id, Begin, End - Begin, Reading::Bytes));
      });
    else
      addRange(S, Begin, End);
  for (unsigned Index : columnsIn(M, S.Id, -Endless, Endless))
    addColumn(S, Index);
  if (const auto *G = dyn_cast_or_null<GlobalValue>(O.Origin))
    addHidden(S, *S.Root, [&](Reach &R) { R.addNamedBy(*G); });
  Following.pop_back();
}

void Collector::addPointer(const Scope &S, const Place &Named,
                           const Datum &Pointer, const TypeSpec &Type) {
  add(S, Named, Pointer.Number, /*IsObservable=*/false, "#target");
  addHidden(S, Named, [&](Reach &R) {
    R.addAddress(Pointer);
    for (const Target &T : Pointer.Targets)
      for (const Subscript &Step : T.Steps)
        if (isa<Constant>(Step.Count) || match(Step.Count, Op::Opaque))
          R.Operands.push_back(Step.Count);
  });
  std::vector<Target> Targets = possibleTargets(M, Pointer);
  bool MayBeForeign = any_of(Targets, isForeign);
  erase_if(Targets, [&](const Target &T) {
    return T.Object <= WildObject || !M.isAlive(T.Object);
  });
  Value *Leads = M.Out.boolean(false);
  for (const Target &T : Targets)
    Leads = M.Out.either(Leads, isAimedAt(M, Pointer, T));
  Scope Behind{NoObject, pointeeOf(M.Spec, Type.Element), 0, Named,
               M.Out.both(S.When, Leads)};
  Behind.Existing = add(
      S, Named, M.Out.select(Leads, M.Out.integer(MaxOffset), M.Out.integer(0)),
      /*IsObservable=*/false, "#cells");
  if (!Behind.Declared || !Behind.Declared->IsRepeated || Type.IsReference) {
    Behind.Root = followedBy(
        Named, {Type.IsReference ? PathStep::Referee : PathStep::Pointee});
    if (Behind.Declared)
      Behind.Declared->IsRepeated = false;
  }
  // An event may not look past a field, though a proof must.
  if (Targets.size() == 1 && !MayBeForeign && positionOf(Targets[0]) &&
      (!Targets[0].FieldSize ||
       Targets[0].FieldSize * ByteBits == M.object(Targets[0].Object).Size) &&
      Behind.Declared && !is_contained(Following, Targets[0].Object) &&
      M.object(Targets[0].Object).Kind != Object::Constant &&
      M.object(Targets[0].Object).Kind != Object::Code) {
    Behind.Id = Targets[0].Object;
    Behind.Base = *positionOf(Targets[0]) * ByteBits;
    Behind.IsSingle =
        Behind.Declared->IsRepeated &&
        M.object(Behind.Id).Size ==
            int64_t(M.Spec.Types[Behind.Declared->Type].Size) * ByteBits;
    return addObject(Behind);
  }
  addHidden(S, Named, [&](Reach &R) { R.addValue(Pointer); });
  if (!Targets.empty() && !MayBeForeign)
    addFirstNumber(Behind, Pointer, Targets);
}

void Collector::addFirstNumber(Scope Behind, const Datum &Pointer,
                               ArrayRef<Target> Targets) {
  Leaf First = leafAt(M, Behind.Declared, 0);
  bool IsKnown = First.Kind == Leaf::Number;
  Bits Held = byTarget(M, Pointer, Targets, [&](const Target &T) {
    std::optional<Bits> There =
        IsKnown ? peek(M, T, 0, isAimedAt(M, Pointer, T)) : std::nullopt;
    IsKnown &=
        There && There->whole() && There->size() == First.Cells.Size &&
        There->whole()->Kind == (First.isReal() ? Datum::Real : Datum::Integer);
    return IsKnown ? *There : Bits(Datum::unset(First.Cells.Size));
  });
  Behind.IsSingle = Behind.Declared && Behind.Declared->IsRepeated;
  if (IsKnown)
    addDeclared(Behind, First, gather(M, Held));
}

} // namespace checkdp::lower
