// Shows a container of the standard library by its size and its elements.

#include "pass/lower/boundary/collect/Collector.h"
#include "pass/lower/evaluate/Pointers.h"
#include "pass/lower/memory/Access.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace checkdp::lower {

int64_t Collector::endOfData(const Leaf &Inside) const {
  const TypeSpec &T = *Inside.Owner.Type;
  Container Kind = containerOf(M.Spec, T);
  if (Kind != Container::Optional && Kind != Container::Variant)
    return Inside.Owner.Begin + int64_t(T.Size) * ByteBits;
  return Inside.Owner.Begin +
         *findField(M.Spec, T,
                    Kind == Container::Optional ? "_M_engaged" : "_M_index") +
         ByteBits;
}

int64_t Collector::addContainer(const Scope &S, Leaf Inside) {
  const TypeSpec &T = *Inside.Owner.Type;
  int64_t Begin = S.Base + Inside.Owner.Begin, End = S.Base + endOfData(Inside);
  Inside.Steps.resize(Inside.Owner.NumSteps);
  Place Named = placeIn(S, Inside);
  if (!Containers.emplace(S.Id, Begin, Cursor, S.When).second)
    return End;
  SaveAndRestore Shown(Cursor, within(Begin - S.Base));
  // Another member may be the one that the union holds.
  if (Inside.Owner.IsInUnion)
    addHidden(S, Named, [&](Reach &R) { R.addRegion({S.Id, Begin, End}); });
  auto Field = [&](StringRef Name, int64_t Size, Reading As) {
    return loadAt(M, S.Id, Begin + *findField(M.Spec, T, Name), Size, As);
  };
  auto Number = [&](StringRef Name, int64_t Size) {
    return asInteger(M, Field(Name, Size, Reading::Integer), false);
  };
  auto Address = [&](StringRef Name) {
    return asPointer(M, Field(Name, M.PointerBits, Reading::Pointer));
  };
  Scope Payload{S.Id, {}, Begin, Named};
  switch (containerOf(M.Spec, T)) {
  case Container::Vector: {
    Datum Start = Address("_M_start");
    addElements(S, Named, Start, sizeOfVector(Start, Address("_M_finish"), T),
                T);
    break;
  }
  case Container::String:
    addElements(S, Named, Address("_M_p"),
                Number("_M_string_length", M.PointerBits), T);
    break;
  case Container::Optional: {
    Value *IsEngaged = Number("_M_engaged", ByteBits);
    Payload.Existing = add(S, followedBy(Named, {PathStep::Query, "has_value"}),
                           IsEngaged, true);
    Payload.Root = followedBy(Named, {PathStep::Pointee});
    addPayload(S, Payload, T.Arguments[0],
               M.Out.invert(M.Out.equal(IsEngaged, M.Out.integer(0))));
    break;
  }
  case Container::Variant: {
    Value *Index = Number("_M_index", ByteBits);
    add(S, followedBy(Named, {PathStep::Query, "index"}), Index, true);
    for (auto [K, Alternative] : enumerate(T.Arguments)) {
      Value *IsHeld = M.Out.equal(Index, M.Out.integer(K));
      Payload.Root = followedBy(Named, {PathStep::Alternative, "", int64_t(K)});
      Payload.Existing = add(S, *Payload.Root, IsHeld, false, "#held");
      addPayload(S, Payload, Alternative, IsHeld);
    }
    break;
  }
  case Container::Map:
    add(S, followedBy(Named, {PathStep::Query, "size"}),
        Number(T.Library == "std::map" ? "_M_node_count" : "_M_element_count",
               M.PointerBits),
        true);
    addHidden(S, Named, [&](Reach &R) { R.addRegion({S.Id, Begin, End}); });
    break;
  case Container::None:
  case Container::View:
    llvm_unreachable("it owns nothing");
  }
  return End;
}

void Collector::addPayload(const Scope &S, Scope Payload, TypeId Type,
                           Value *IsHeld) {
  if (M.decide(IsHeld) == false)
    return;
  Payload.Declared = Declaration{Type};
  Payload.When = M.Out.both(S.When, IsHeld);
  addRange(Payload, Payload.Base,
           Payload.Base + int64_t(M.Spec.Types[Type].Size) * ByteBits);
}

Value *Collector::sizeOfVector(const Datum &Start, const Datum &Finish,
                               const TypeSpec &T) {
  Bits Bytes = bytesBetween(M, Start, Finish);
  return M.Out.op(Op::Quot, {asInteger(M, Bytes).Number,
                             M.Out.integer(M.Spec.Types[T.Arguments[0]].Size)});
}

void Collector::addElements(const Scope &S, const Place &Named,
                            const Datum &Start, Value *Size,
                            const TypeSpec &T) {
  Scope Each{NoObject, Declaration{T.Arguments[0], true}, 0, Named};
  Each.Existing =
      add(S, followedBy(Named, {PathStep::Query, "size"}), Size, true);
  auto Stride = int64_t(M.Spec.Types[T.Arguments[0]].Size);
  for (const Target &Data : possibleTargets(M, Start)) {
    Each.Id = Data.Object;
    Each.When = M.Out.both(S.When, isAimedAt(M, Start, Data));
    const Object &O = M.object(Data.Object);
    // Work space that has moved to another container is that one's.
    if (O.isInput() && isScratch(*O.Initial, -Endless, Endless) &&
        O.Initial->Parent == S.Id &&
        O.Initial->Holder == S.Base + Cursor.back())
      continue;
    bool IsFlat = O.IsStorage && M.isAlive(Each.Id) && positionOf(Data) == 0 &&
                  !is_contained(Following, Each.Id) &&
                  planElements(Each, Stride);
    if (IsFlat)
      addObject(Each);
    else if (Data.Object > WildObject || isForeign(Data))
      addUnnamedElements(Each, Data);
  }
}

bool Collector::planElements(const Scope &Each, int64_t Stride) {
  std::vector<Leaf> Numbers = numbersIn(M, Each.Declared->Type);
  bool IsInput = M.object(Each.Id).isInput();
  return !Numbers.empty() && all_of(Numbers, [&](const Leaf &There) {
    Lattice Cells{
        There.Begin, There.Cells.Size, {{Stride * ByteBits}}, IsInput};
    return planNumberColumn(M, Each.Id, Cells, There.isReal(),
                            There.Range.IsSigned);
  });
}

void Collector::addUnnamedElements(const Scope &Each, const Target &Data) {
  HasUnnamed.insert(Each.Existing);
  add(Each, *Each.Root, M.idOf(Data), false, "#storage");
  addHidden(Each, *Each.Root,
            [&](Reach &R) { R.addValue(pointerTo(M, Data)); });
}

} // namespace checkdp::lower
