#include "pass/lower/models/KeyedStorage.h"
#include "pass/lower/evaluate/Loops.h"
#include "pass/lower/evaluate/Pointers.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Bookkeeping.h"
#include "pass/lower/models/Storage.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

constexpr int64_t WordBytes = 8, WordBits = WordBytes * ByteBits;

/// An enum may have an order, an equality or a hash of the user's own.
bool hasUsualMeaning(const Machine &M, const TypeSpec &Key) {
  if (all_of(split(Key.Spelling, ' '), [](StringRef Word) {
        return is_contained(
            {"signed", "unsigned", "char", "short", "int", "long"}, Word);
      }))
    return true;
  return none_of(M.Annotated, [](const Function &F) {
    StringRef Name = F.getFnAttribute(NameAttribute).getValueAsString();
    return !isSystemFunction(F) &&
           (Name.starts_with("std::") || Name.ends_with("operator<") ||
            Name.ends_with("operator<=>") || Name.ends_with("operator=="));
  });
}

/// Whether it is made of numbers, none of which is a bit-field.
bool holdsWholeNumbers(const Machine &M, TypeId Type) {
  std::vector<Leaf> Numbers = numbersIn(M, Type);
  return !Numbers.empty() && all_of(Numbers, [](const Leaf &Each) {
    return Each.Begin % ByteBits == 0 && Each.Cells.Size % ByteBits == 0;
  });
}

bool holdsKeyed(Machine &M, const Datum &D) {
  return any_of(D.Targets, [&](const Target &T) {
    return M.object(T.Object).Keys.has_value();
  });
}

} // namespace

void refuseMapUse() {
  refuse("this use of a map cannot be modelled; use '[]', 'find', 'insert', "
         "'emplace', 'erase' or a forward loop, on one map that the function "
         "has made and has given to no code that is not modelled");
}

bool mayHoldKeyedStorage(Machine &M, const Bits &Pointer) {
  return Pointer.whole() &&
         any_of(Pointer.whole()->Targets, [&](const Target &T) {
           const Contents *Held = M.Now.find(T.Object);
           return Held &&
                  (any_of(make_second_range(Held->Scalars),
                          [&](auto &P) { return holdsKeyed(M, P.Whole); }) ||
                   any_of(make_second_range(Held->Columns),
                          [&](auto &D) { return holdsKeyed(M, D); }));
         });
}

std::optional<KeyLayout> KeyedStorage::layoutOf(const Machine &M,
                                                const TypeSpec &Map) {
  const std::vector<TypeSpec> &Types = M.Spec.Types;
  bool IsOrdered = Map.Library == "std::map";
  const MapWords &Words = IsOrdered ? TreeWords : TableWords;
  auto IsAt = [&](StringRef Field, int64_t Word) {
    return findField(M.Spec, Map, Field) == Word * WordBits;
  };
  auto IsUsual = [&](size_t Argument, StringRef Name) {
    const TypeSpec &T = Types[Map.Arguments[Argument]];
    return T.Library == Name &&
           Types[T.Arguments[0]].Spelling == Types[Map.Arguments[0]].Spelling;
  };
  const TypeSpec &Key = Types[Map.Arguments[0]];
  const TypeSpec &Entry = Types[Types[Map.Arguments.back()].Arguments[0]];
  if (M.PointerBits != WordBits ||
      !IsAt(IsOrdered ? "_M_parent" : "_M_buckets", Words.Root) ||
      !IsAt(IsOrdered ? "_M_node_count" : "_M_element_count", Words.Size) ||
      !(IsOrdered ? IsUsual(2, "std::less")
                  : IsUsual(2, "std::hash") && IsUsual(3, "std::equal_to")) ||
      Key.Kind != TypeSpec::Integer || Key.Size > WordBytes ||
      !hasUsualMeaning(M, Key) || Entry.Fields.size() != 2 ||
      !Entry.IsTrivial || Entry.Alignment > WordBytes ||
      !holdsWholeNumbers(M, Map.Arguments[1]))
    return std::nullopt;
  int64_t Start = Words.Header * WordBytes;
  return KeyLayout{.IsOrdered = IsOrdered,
                   .Key = {unsigned(Key.Size * ByteBits), Key.IsSigned},
                   .Value = Map.Arguments[1],
                   .KeyOffset = Start,
                   .ValueOffset = Start + int64_t(Entry.Fields[1].Offset),
                   .Stride = Start + int64_t(alignTo(Entry.Size, WordBytes)) +
                             NumNotes * WordBytes};
}

KeyedStorage KeyedStorage::create(Machine &M, const Datum &Map,
                                  const KeyLayout &Layout) {
  ObjectId Id = allocateStorage(M).Targets.front().Object;
  M.object(Id).Keys = Layout;
  Lattice Nodes{0, ByteBits, {{Layout.Stride * ByteBits}}, true};
  bool IsPlanned =
      planNumberColumn(M, Id, Nodes, /*IsReal=*/false, /*IsSigned=*/false) &&
      planNumberColumn(M, Id,
                       Nodes.part(Layout.KeyOffset * ByteBits, Layout.Key.Bits),
                       /*IsReal=*/false, Layout.Key.IsSigned);
  for (const Leaf &Each : numbersIn(M, Layout.Value))
    IsPlanned &= planNumberColumn(
        M, Id,
        Nodes.part(Layout.ValueOffset * ByteBits + Each.Begin, Each.Cells.Size),
        Each.isReal(), Each.Range.IsSigned);
  if (!IsPlanned)
    refuseMapUse();
  KeyedStorage New(M, Id);
  store(M, Map, repeated(M.Out.integer(0), (New.words().Size + 1) * WordBits));
  // The library divides a hash by the number of buckets.
  if (!Layout.IsOrdered)
    store(M, wordOf(M, Map, 1),
          Datum::integer(M.Out.integer(1), WordBits, false));
  New.attach(Map, M.Out.integer(0));
  return New;
}

std::optional<KeyedStorage> KeyedStorage::ofMap(Machine &M, const Datum &Map,
                                                const MapWords &Words) {
  if (!mayHoldKeyedStorage(M, Map))
    return std::nullopt;
  Datum Root = loadPointer(M, wordOf(M, Map, Words.Root));
  std::optional<KeyedStorage> Found = ofNode(M, Root);
  if (!Found)
    return std::nullopt;
  Datum Known = Found->map();
  if (possibleTargets(M, Root).size() > 1 || &Found->words() != &Words ||
      M.decide(comparePointers(M, CmpInst::ICMP_EQ, Known, Map)) != true)
    refuseMapUse();
  return Found;
}

std::optional<KeyedStorage> KeyedStorage::ofNode(Machine &M,
                                                 const Datum &Node) {
  std::vector<Target> Targets = possibleTargets(M, Node);
  auto Keyed = find_if(Targets, [&](const Target &T) {
    return M.object(T.Object).Keys.has_value();
  });
  if (Keyed == Targets.end())
    return std::nullopt;
  KeyedStorage Found(M, Keyed->Object);
  // Public computation that could change the storage has forgotten its owner.
  Datum Map = Found.map();
  if (Map.Targets.size() > 1 || Map.Targets[0].Object <= WildObject)
    refuseMapUse();
  Target End = Found.end().Targets.front();
  for (const Target &T : Targets)
    if (T.key() != std::pair(Found.Id, int64_t(0)) && T.Object != WildObject &&
        (T.key() != End.key() || isForeign(T)))
      refuseMapUse();
  return Found;
}

const MapWords &KeyedStorage::words() const {
  return layout().IsOrdered ? TreeWords : TableWords;
}

Datum KeyedStorage::addressOf(Note Which) const {
  return pointerTo(M, {Id, layout().Stride - (Which + 1) * WordBytes});
}

Value *KeyedStorage::note(Note Which) const {
  return loadInteger(M, addressOf(Which), WordBits);
}

/// A note is read as it was written, so it may hold a key of either sign.
void KeyedStorage::setNote(Note Which, Value *Number) const {
  store(M, addressOf(Which), Datum::integer(Number, WordBits, true));
}

Datum KeyedStorage::map() const { return loadPointer(M, addressOf(Owner)); }

void KeyedStorage::attach(const Datum &Map, Value *Size) const {
  store(M, addressOf(Owner), Map);
  store(M, wordOf(M, Map, words().Root), pointerTo(M, {Id}));
  setSize(Size);
}

Value *KeyedStorage::size() const {
  return loadInteger(M, wordOf(M, map(), words().Size), WordBits, false);
}

void KeyedStorage::setSize(Value *Size) const {
  store(M, wordOf(M, map(), words().Size),
        Datum::integer(Size, WordBits, false));
}

void KeyedStorage::record(StringRef Event, Value *Operand) const {
  if (!layout().IsOrdered)
    setNote(History, M.Out.pure(("view." + Event).str(), Sort::Int,
                                {history(), Operand}));
}

Value *KeyedStorage::keyAt(const Datum &Address) const {
  return loadInteger(M, Address, layout().Key.Bits, layout().Key.IsSigned);
}

Value *KeyedStorage::keyOf(const Datum &Node) const {
  auto Own = std::ranges::find(Node.Targets, Id, &Target::Object);
  return keyAt(fieldOf(M, pointerTo(M, *Own), layout().KeyOffset));
}

Datum KeyedStorage::node(Value *Key) const {
  return pointerTo(M, advance(M, Target{Id}, Key, layout().Stride));
}

Datum KeyedStorage::valueOf(Value *Key) const {
  return fieldOf(M, node(Key), layout().ValueOffset);
}

Datum KeyedStorage::end() const {
  return layout().IsOrdered ? wordOf(M, map(), TreeWords.Root - 1)
                            : pointerFrom(M, M.Out.integer(0));
}

Value *KeyedStorage::has(Value *Key) const {
  Value *Flag = loadInteger(M, node(Key), ByteBits);
  return M.Out.invert(M.Out.equal(Flag, M.Out.integer(0)));
}

void KeyedStorage::setFlag(Value *Key, Value *Flag) const {
  store(M, node(Key), Datum::integer(Flag, ByteBits, false));
}

Bits KeyedStorage::find(Value *Key) const {
  Value *IsThere = has(Key);
  Datum End = end();
  return choose(M, IsThere, node(Key), End);
}

Bits KeyedStorage::scan(Value *From) const {
  Folder &Out = M.Out;
  Value *Last = high();
  Value *Skipped = countWhile(
      M,
      [&](Value *Count) {
        Value *Key = Out.add(From, Count);
        Value *IsMissing = Out.invert(has(Key));
        return Out.both(Out.less(Key, Last), IsMissing);
      },
      [](Value *) {});
  return find(Out.add(From, Skipped));
}

Datum KeyedStorage::insert(const Datum &Entry) const {
  Folder &Out = M.Out;
  Value *Key = keyAt(Entry);
  Datum From = fieldOf(M, Entry, layout().ValueOffset - layout().KeyOffset);
  for (const Leaf &Each : numbersIn(M, layout().Value)) {
    int64_t At = Each.Begin / ByteBits;
    Datum Number =
        gather(M, load(M, fieldOf(M, From, At), Each.Cells.Size,
                       Each.isReal() ? Reading::Real : Reading::Integer));
    if (!isZero(Number) && (Number.Number != Out.real(0) || Number.IsSet))
      store(M, fieldOf(M, valueOf(Key), At), Number);
  }
  setFlag(Key, Out.integer(1));
  setSize(Out.add(size(), Out.integer(1)));
  Value *Least = low(), *Greatest = high();
  setNote(Low, Out.select(Out.less(Key, Least), Key, Least));
  setNote(High, Out.select(Out.less(Greatest, Key), Key, Greatest));
  record("added", Key);
  return node(Key);
}

Datum KeyedStorage::adopt(const Datum &Node) const {
  Datum Own = insert(fieldOf(M, Node, layout().KeyOffset));
  freeMemory(M, Node);
  return Own;
}

void KeyedStorage::erase(Value *Key) const {
  for (const Leaf &Each : numbersIn(M, layout().Value))
    store(M, fieldOf(M, valueOf(Key), Each.Begin / ByteBits),
          repeated(M.Out.integer(0), Each.Cells.Size));
  setFlag(Key, M.Out.integer(0));
  setSize(M.Out.sub(size(), M.Out.integer(1)));
  record("erased", Key);
}

void KeyedStorage::clear() const {
  noteWrite(M, {Id});
  M.Now.edit(Id).Columns.clear();
  setSize(M.Out.integer(0));
  setNote(Low, M.Out.integer(0));
  setNote(High, M.Out.integer(0));
  record("cleared", M.Out.integer(0));
}

void KeyedStorage::copyFrom(const KeyedStorage &Other) const {
  Value *First = Other.low(), *Last = Other.high();
  Value *Count = M.Out.add(M.Out.sub(Last, First), M.Out.integer(1));
  auto Size = int64_t(M.Spec.Types[layout().Value].Size) * ByteBits;
  repeat(M, Count, [&](Value *Turn) {
    Value *Key = M.Out.add(First, Turn);
    Bits Held = load(M, Other.valueOf(Key), Size, Reading::Bytes);
    store(M, valueOf(Key), Held);
    setFlag(Key, M.Out.oneIf(Other.has(Key)));
  });
  setSize(Other.size());
  setNote(Low, First);
  setNote(High, Last);
  record("copied", Other.history());
}

} // namespace checkdp::lower
