#include "pass/lower/boundary/collect/Collector.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Places.h"
#include "llvm/IR/Constants.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace checkdp::lower {

void Collector::addRange(const Scope &S, int64_t Begin, int64_t End) {
  SaveAndRestore Own(Where, M.object(S.Id).LastWrite.value_or(Where));
  for (int64_t At = Begin; At < End;) {
    M.spend(8);
    Leaf There = leafAt(M, S.Declared, At - S.Base);
    if (There.Owner.Type && At - S.Base < endOfData(There) &&
        columnsIn(M, S.Id, S.Base + There.Owner.Begin,
                  S.Base + There.Owner.Begin + 1)
            .empty()) {
      At = addContainer(S, There);
    } else if (std::vector<Cell> Under = cellsIn(M, S.Id, At, 1);
               !Under.empty()) {
      if (S.Root)
        addColumn(S, Under[0].Column);
      At = Under[0].At + Under[0].Size;
    } else {
      At = addScalar(S, There, At, End);
    }
  }
}

void Collector::addColumn(const Scope &S, unsigned Index) {
  if (!Columns.emplace(S.Id, Index, Cursor, S.When).second)
    return;
  SaveAndRestore Here(Where, M.object(S.Id).LastWrite.value_or(Where));
  Column Own = M.object(S.Id).columns()[Index];
  SaveAndRestore Shown(Cursor, within(Own.Cells.Offset - S.Base));
  Datum Held = columnValue(M, M.Now, S.Id, Index);
  Leaf There = leafAt(M, S.Declared, Own.Cells.Offset - S.Base, Own.Cells.Size,
                      Own.IsReal ? Reading::Real : Reading::Integer);
  Place Named = S.Root ? placeIn(S, There, There.Indices.size())
                       : placeOf(M, S.Id, Own.Cells, Own.IsReal, Own.IsSigned);
  Lattice Declared = There.Cells.flattened();
  bool IsPlain = There.Kind == Leaf::Number && There.Role == Leaf::Plain &&
                 There.isReal() == Own.IsReal &&
                 Declared.Size == Own.Cells.Size &&
                 Held.Kind != Datum::Pointer && Held.Kind != Datum::Lost &&
                 (!S.Root || hasSameCells(Declared, Own.Cells, S.Base));
  if (!IsPlain)
    return addHidden(S, Named, [&](Reach &R) { R.addValue(Held); });
  if (!Own.IsReal && Own.IsSigned != There.Range.IsSigned) {
    M.planOf(S.Id).Columns[Index].IsSigned = There.Range.IsSigned;
    M.IsStale = true;
    return;
  }
  Held = castColumn(M, S.Id, Held, columnShape(M, S.Id, Index, Held));
  add(S, Named, Held.Number,
      !There.IsInUnion && (S.Existing.empty() || There.Indices.size() == 1));
}

void Collector::addHidden(const Scope &S, const Place &Near,
                          function_ref<void(Reach &)> Walk) {
  Reach Behind(M);
  Walk(Behind);
  Behind.followForeign();
  for (Value *V : Behind.Operands)
    add(S, Near, V, /*IsObservable=*/false, "#" + std::to_string(NumHidden++));
}

bool Collector::hasSameCells(Lattice Declared, Lattice Own, int64_t Base) {
  if (Declared.Dimensions.empty() || Own.Offset != Declared.Offset + Base)
    return false;
  Declared.Dimensions[0].Extent = Own.Dimensions[0].Extent;
  return Declared.Dimensions == Own.Dimensions;
}

Place Collector::placeIn(const Scope &S, const Leaf &There, size_t Open) {
  if (!S.Root)
    return placeOf(M, S.Id, There, Open);
  Place Named = *S.Root;
  std::vector<PathStep> Steps = There.stepsTo(Open);
  if (S.IsSingle && Steps.front() == PathStep{PathStep::Index})
    Steps.front() = {PathStep::Pointee};
  append_range(Named.Steps, Steps);
  return Named;
}

Origin Collector::within(int64_t Offset) const {
  Origin Inner = Cursor;
  Inner.push_back(Offset);
  return Inner;
}

std::string Collector::add(const Scope &S, const Place &Named, Value *Held,
                           bool IsObservable, const std::string &Suffix) {
  if (sortOf(Held) == Sort::Bool)
    Held = M.Out.oneIf(Held);
  std::string Key = std::to_string(Named.Kind) + Named.str() + Suffix + ":" +
                    std::to_string(int(sortOf(Held)));
  Key += "@" + std::to_string(TopObject);
  // Two places may have one name, as a field does that another hides. Neither
  // may take the other's place, and no event can say which it means.
  while (Origins.try_emplace(Key, Cursor).first->second != Cursor) {
    Ambiguous.insert(Key);
    Ambiguous.insert(Key += "'");
  }
  auto [Known, IsNew] = All.insert(
      {Key,
       {{Named, Where, {}, IsObservable}, blankLike(M, Held), S.Existing}});
  Known->second.Held = M.Out.select(S.When, Held, Known->second.Held);
  Known->second.Entry.IsObservable &= IsObservable;
  return Key;
}

int64_t Collector::addScalar(const Scope &S, Leaf There, int64_t At,
                             int64_t End) {
  int64_t Next = There.Kind == Leaf::Undeclared || There.Kind == Leaf::Padding
                     ? std::min(End, S.Base + There.end())
                     : S.Base + There.end();
  // A real or a pointer is kept whole, even across what is declared there.
  std::optional<Bits> First = peek(M, {S.Id}, At, M.Out.boolean(true));
  Piece P = First ? First->pieces().front() : Piece();
  bool IsSolid = P.isWhole() && (P.Whole.Kind == Datum::Real ||
                                 P.Whole.Kind == Datum::Pointer);
  if (IsSolid || (There.IsInUnion && P.Whole.Kind == Datum::Integer))
    There = leafAt(M, S.Declared, At - S.Base, P.Size, readingOf(P));
  bool IsDeclared = There.Kind == Leaf::Number || There.Kind == Leaf::Pointer;
  Bits Held = IsDeclared
                  ? loadAt(M, S.Id, S.Base + There.Begin, There.Cells.Size,
                           There.Kind == Leaf::Pointer ? Reading::Pointer
                           : There.isReal()            ? Reading::Real
                                                       : Reading::Integer)
                  : Bits();
  SaveAndRestore Shown(Cursor, within(There.Begin));
  if (IsDeclared && addDeclared(S, There, gather(M, Held)))
    return S.Base + There.end();
  Cursor.back() = At - S.Base;
  if (!IsSolid)
    P = loadAt(M, S.Id, At, Next - At).pieces().front();
  addRaw(S, There, At, P);
  return At + P.Size;
}

bool Collector::addDeclared(const Scope &S, const Leaf &There,
                            const Datum &Held) {
  bool IsBlank =
      Held.Kind == Datum::Unset || Held.Kind == Datum::Opaque || isZero(Held);
  if (There.IsInUnion && (Held.IsSet || !Held.isNumber()))
    return false;
  Place Named = placeIn(S, There);
  if (There.Kind == Leaf::Pointer && Held.Kind != Datum::Real &&
      Held.Kind != Datum::Lost)
    addPointer(S, Named, asPointer(M, Held), *There.Type);
  else if (There.isReal() && (IsBlank || Held.Kind == Datum::Real))
    add(S, Named, asReal(M, Held), true);
  else if (!There.isReal() && Held.Kind != Datum::Real &&
           Held.Kind != Datum::Pointer && Held.Kind != Datum::Lost)
    add(S, Named, asInteger(M, Held, There.Range.IsSigned), true);
  else
    return false;
  return true;
}

void Collector::addRaw(const Scope &S, const Leaf &There, int64_t At,
                       const Piece &P) {
  Datum Held = P.Whole.Kind == Datum::Integer ? gather(M, P) : P.Whole;
  if (Held.Kind == Datum::Unset ||
      (There.Kind == Leaf::Padding && isZero(Held)))
    return;
  Place Named = placeIn(S, There);
  if (S.Declared || S.Root || P.Size != M.object(S.Id).Size)
    Named.Steps.push_back(rawStep(At - S.Base - There.Anchor, P.Size,
                                  Held.Kind == Datum::Real, true));
  // A copy of a result need not keep its padding.
  bool IsPlain =
      Held.isNumber() && !Held.IsSet && Held.Size == P.Size &&
      At % ByteBits == 0 && P.Size % ByteBits == 0 &&
      (isPowerOf2_64(P.Size) || Held.Kind == Datum::Real) &&
      (There.Kind != Leaf::Padding || M.object(S.Id).Kind != Object::Result);
  if (IsPlain)
    add(S, Named,
        Held.Kind == Datum::Real ? Held.Number : asInteger(M, Held, true),
        true);
  else
    addHidden(S, Named, [&](Reach &R) { addWithConstants(R, Held); });
}

void Collector::addWithConstants(Reach &R, Datum Held) {
  R.addValue(Held);
  for (Value **Leaf : Held.leaves())
    if (isa<Constant>(*Leaf) || match(*Leaf, Op::Opaque))
      R.Operands.push_back(*Leaf);
}

Collected Collector::run(ObjectId Result,
                         const std::map<ObjectId, WrittenPart> &Written) {
  Value *Always = M.Out.boolean(true);
  addRange({Result, Declaration{M.Result.Spec.Result}, 0,
            Place{Place::Result, "return"}, Always},
           0, M.object(Result).Size);
  for (const auto &[Id, Part] : Written) {
    if (!M.isAlive(Id))
      continue;
    Scope Own{Id, M.object(Id).Initial->Declared, 0, std::nullopt, Always};
    TopObject = Id;
    for (auto [Begin, End] : Part.Ranges)
      addRange(Own, Begin, End);
    for (unsigned Index : Part.Columns)
      addColumn(Own, Index);
  }
  // Where some storage gives no names, zero would stand for its elements.
  for (auto &[Key, One] : All)
    One.Entry.IsObservable &=
        !HasUnnamed.contains(One.Existing) && !Ambiguous.contains(Key);
  return std::move(All);
}

Collected collectOutputs(Machine &M, ObjectId Result,
                         const std::map<ObjectId, WrittenPart> &Written) {
  return Collector(M).run(Result, Written);
}

} // namespace checkdp::lower
