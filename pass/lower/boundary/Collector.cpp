#include "pass/lower/boundary/Collector.h"
#include "pass/lower/boundary/Reach.h"
#include "pass/lower/evaluate/Pointers.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Initial.h"
#include "llvm/IR/Constants.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// A view of an object as a declared type, under a name.
struct Scope {
  ObjectId Id = NoObject;
  std::optional<Declaration> Declared;
  int64_t Base = 0;          ///< The bit where the declaration starts.
  std::optional<Place> Root; ///< Absent for an input under its own name.
  Value *When = nullptr;     ///< Whether the caller can see it.
  std::string Existing;
  bool IsSingle = false; ///< Of a repeated declaration: it has one element.
};

Place followedBy(Place Whole, PathStep Step) {
  Whole.Steps.push_back(std::move(Step));
  return Whole;
}

/// The offsets that lead to a place, through pointers and containers.
using Origin = std::vector<int64_t>;

class Collector {
public:
  explicit Collector(Machine &M) : M(M) {}

  Collected All;

  void addRange(const Scope &S, int64_t Begin, int64_t End) {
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

  void addColumn(const Scope &S, unsigned Index) {
    if (!Columns.emplace(S.Id, Index, Cursor, S.When).second)
      return;
    SaveAndRestore Here(Where, M.object(S.Id).LastWrite.value_or(Where));
    Column Own = M.object(S.Id).columns()[Index];
    SaveAndRestore Shown(Cursor, within(Own.Cells.Offset - S.Base));
    Datum Held = columnValue(M, M.Now, S.Id, Index);
    Leaf There =
        leafAt(M, S.Declared, Own.Cells.Offset - S.Base, Own.Cells.Size,
               Own.IsReal ? Reading::Real : Reading::Integer);
    Place Named = S.Root
                      ? placeIn(S, There, There.Indices.size())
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

  /// Covers all that a walk reaches, under a name that is only for messages.
  void addHidden(const Scope &S, const Place &Near,
                 function_ref<void(Reach &)> Walk) {
    Reach Behind(M);
    Walk(Behind);
    Behind.followForeign();
    for (Value *V : Behind.Operands)
      add(S, Near, V, /*IsObservable=*/false,
          "#" + std::to_string(NumHidden++));
  }

private:
  /// Of the container that holds a leaf. Another field may lie in its padding.
  int64_t endOfData(const Leaf &Inside) const {
    const TypeSpec &T = *Inside.Owner.Type;
    Container Kind = containerOf(M.Spec, T);
    if (Kind != Container::Optional && Kind != Container::Variant)
      return Inside.Owner.Begin + int64_t(T.Size) * ByteBits;
    return Inside.Owner.Begin +
           *findField(M.Spec, T,
                      Kind == Container::Optional ? "_M_engaged" : "_M_index") +
           ByteBits;
  }

  /// Whether the column numbers its cells as the declaration does.
  static bool hasSameCells(Lattice Declared, Lattice Own, int64_t Base) {
    if (Declared.Dimensions.empty() || Own.Offset != Declared.Offset + Base)
      return false;
    Declared.Dimensions[0].Extent = Own.Dimensions[0].Extent;
    return Declared.Dimensions == Own.Dimensions;
  }

  Place placeIn(const Scope &S, const Leaf &There, size_t Open = 0) {
    if (!S.Root)
      return placeOf(M, S.Id, There, Open);
    Place Named = *S.Root;
    std::vector<PathStep> Steps = There.stepsTo(Open);
    if (S.IsSingle && Steps.front() == PathStep{PathStep::Index})
      Steps.front() = {PathStep::Pointee};
    append_range(Named.Steps, Steps);
    return Named;
  }

  Origin within(int64_t Offset) const {
    Origin Inner = Cursor;
    Inner.push_back(Offset);
    return Inner;
  }

  std::string add(const Scope &S, const Place &Named, Value *Held,
                  bool IsObservable, const std::string &Suffix = "") {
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

  /// Gives the bit after what it has dealt with.
  int64_t addScalar(const Scope &S, Leaf There, int64_t At, int64_t End) {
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

  bool addDeclared(const Scope &S, const Leaf &There, const Datum &Held) {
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

  /// Bits that are not what the declaration says, or are in its padding.
  void addRaw(const Scope &S, const Leaf &There, int64_t At, const Piece &P) {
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

  /// Another path may have other constants in the same place.
  void addWithConstants(Reach &R, Datum Held) {
    R.addValue(Held);
    for (Value **Leaf : Held.leaves())
      if (isa<Constant>(*Leaf) || match(*Leaf, Op::Opaque))
        R.Operands.push_back(*Leaf);
  }

  /// All that has been written to an object, or that it held privately.
  void addObject(const Scope &S) {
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

  void addPointer(const Scope &S, const Place &Named, const Datum &Pointer,
                  const TypeSpec &Type) {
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
    Behind.Existing =
        add(S, Named,
            M.Out.select(Leads, M.Out.integer(MaxOffset), M.Out.integer(0)),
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

  /// Only for a counterexample, since the rest has covered it.
  void addFirstNumber(Scope Behind, const Datum &Pointer,
                      ArrayRef<Target> Targets) {
    Leaf First = leafAt(M, Behind.Declared, 0);
    bool IsKnown = First.Kind == Leaf::Number;
    Bits Held = byTarget(M, Pointer, Targets, [&](const Target &T) {
      std::optional<Bits> There =
          IsKnown ? peek(M, T, 0, isAimedAt(M, Pointer, T)) : std::nullopt;
      IsKnown &= There && There->whole() && There->size() == First.Cells.Size &&
                 There->whole()->Kind ==
                     (First.isReal() ? Datum::Real : Datum::Integer);
      return IsKnown ? *There : Bits(Datum::unset(First.Cells.Size));
    });
    Behind.IsSingle = Behind.Declared && Behind.Declared->IsRepeated;
    if (IsKnown)
      addDeclared(Behind, First, gather(M, Held));
  }

  /// Gives the bit after the container.
  int64_t addContainer(const Scope &S, Leaf Inside) {
    const TypeSpec &T = *Inside.Owner.Type;
    int64_t Begin = S.Base + Inside.Owner.Begin,
            End = S.Base + endOfData(Inside);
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
      Payload.Existing =
          add(S, followedBy(Named, {PathStep::Query, "has_value"}), IsEngaged,
              true);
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
        Payload.Root =
            followedBy(Named, {PathStep::Alternative, "", int64_t(K)});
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

  void addPayload(const Scope &S, Scope Payload, TypeId Type, Value *IsHeld) {
    if (M.decide(IsHeld) == false)
      return;
    Payload.Declared = Declaration{Type};
    Payload.When = M.Out.both(S.When, IsHeld);
    addRange(Payload, Payload.Base,
             Payload.Base + int64_t(M.Spec.Types[Type].Size) * ByteBits);
  }

  Value *sizeOfVector(const Datum &Start, const Datum &Finish,
                      const TypeSpec &T) {
    Bits Bytes = bytesBetween(M, Start, Finish);
    return M.Out.op(Op::Quot,
                    {asInteger(M, Bytes).Number,
                     M.Out.integer(M.Spec.Types[T.Arguments[0]].Size)});
  }

  /// The elements are columns on every path, so that they have the same names.
  void addElements(const Scope &S, const Place &Named, const Datum &Start,
                   Value *Size, const TypeSpec &T) {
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
      bool IsFlat =
          O.IsStorage && M.isAlive(Each.Id) && positionOf(Data) == 0 &&
          !is_contained(Following, Each.Id) && planElements(Each, Stride);
      if (IsFlat)
        addObject(Each);
      else if (Data.Object > WildObject || isForeign(Data))
        addUnnamedElements(Each, Data);
    }
  }

  bool planElements(const Scope &Each, int64_t Stride) {
    std::vector<Leaf> Numbers = numbersIn(M, Each.Declared->Type);
    bool IsInput = M.object(Each.Id).isInput();
    return !Numbers.empty() && all_of(Numbers, [&](const Leaf &There) {
      Lattice Cells{
          There.Begin, There.Cells.Size, {{Stride * ByteBits}}, IsInput};
      return planNumberColumn(M, Each.Id, Cells, There.isReal(),
                              There.Range.IsSigned);
    });
  }

  /// Elements that are not plain numbers, or are in foreign memory.
  void addUnnamedElements(const Scope &Each, const Target &Data) {
    HasUnnamed.insert(Each.Existing);
    add(Each, *Each.Root, M.idOf(Data), false, "#storage");
    addHidden(Each, *Each.Root,
              [&](Reach &R) { R.addValue(pointerTo(M, Data)); });
  }

  Machine &M;
  Location Where;
  unsigned NumHidden = 0;
  /// What is being shown, and what each key was first given to.
  Origin Cursor;
  std::map<std::string, Origin> Origins;
  std::vector<ObjectId> Following;
  std::set<std::tuple<ObjectId, int64_t, Origin, Value *>> Columns, Containers;

public:
  /// The input whose changes are being collected, since names may be shared.
  ObjectId TopObject = NoObject;
  std::set<std::string> HasUnnamed, Ambiguous;
};

} // namespace

Collected collectOutputs(Machine &M, ObjectId Result,
                         const std::map<ObjectId, WrittenPart> &Written) {
  Collector Found(M);
  Value *Always = M.Out.boolean(true);
  Found.addRange({Result, Declaration{M.Result.Spec.Result}, 0,
                  Place{Place::Result, "return"}, Always},
                 0, M.object(Result).Size);
  for (const auto &[Id, Part] : Written) {
    if (!M.isAlive(Id))
      continue;
    Scope Own{Id, M.object(Id).Initial->Declared, 0, std::nullopt, Always};
    Found.TopObject = Id;
    for (auto [Begin, End] : Part.Ranges)
      Found.addRange(Own, Begin, End);
    for (unsigned Index : Part.Columns)
      Found.addColumn(Own, Index);
  }
  // Where some storage gives no names, zero would stand for its elements.
  for (auto &[Key, One] : Found.All)
    One.Entry.IsObservable &= !Found.HasUnnamed.contains(One.Existing) &&
                              !Found.Ambiguous.contains(Key);
  return std::move(Found.All);
}

} // namespace checkdp::lower
