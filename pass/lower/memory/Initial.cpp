#include "pass/lower/memory/Initial.h"
#include "pass/lower/memory/Columns.h"
#include "pass/lower/memory/Constants.h"
#include "pass/lower/memory/Places.h"
#include "llvm/IR/Constants.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// No container in memory has as many elements as this range has values.
constexpr IntRange ContainerSizes{56, false};

/// A constant that start-up code computes has one value, which is not known.
bool isComputedConstant(const Object &O) {
  const auto *G = dyn_cast_or_null<GlobalVariable>(O.Origin);
  return G && G->hasAttribute(ConstAttribute) && !O.Initial->IsPrivate;
}

Value *addInput(Machine &M, ObjectId Id, const Lattice &Cells, Input Entry) {
  Instruction *Placeholder = nullptr;
  M.atEntry([&] { Placeholder = M.Out.create({Op::Opaque, Entry.Type}); });
  if (Entry.Range.Bits && !Entry.IsNullFlag)
    if (Leaf There = leafAt(M, M.object(Id).Initial->Declared, Cells.Offset,
                            Cells.Size, Reading::Integer);
        There.Cells.Size == Cells.Size)
      Entry.Valid = There.Valid;
  M.Inputs.push_back({Placeholder, Id, Cells, std::move(Entry)});
  return Placeholder;
}

std::optional<Rational> startingValue(Machine &M, const Object &O,
                                      const Lattice &Cell, const Input &In) {
  const auto *G = dyn_cast_or_null<GlobalVariable>(O.Origin);
  if (!G || !G->hasDefinitiveInitializer() || Cell.end() > O.Size)
    return std::nullopt;
  Bits Held = constantBits(M, *G->getInitializer(), Cell.Offset, Cell.Size);
  bool IsReal = In.Type == Sort::Real;
  if (any_of(Held.pieces(), [&](const Piece &P) {
        return !isZero(P.Whole) &&
               (IsReal ? !Held.whole() || P.Whole.Kind != Datum::Real
                       : P.Whole.Kind != Datum::Integer);
      }))
    return std::nullopt;
  return numberIn(IsReal ? asReal(M, Held)
                         : asInteger(M, Held, In.Range.IsSigned));
}

Datum addNumber(Machine &M, ObjectId Id, const Lattice &Cell, bool IsReal,
                IntRange Range) {
  Input Entry{{}, IsReal ? Sort::Real : Sort::Int, Range};
  Entry.Initial = startingValue(M, M.object(Id), Cell, Entry);
  Value *Number = addInput(M, Id, Cell, std::move(Entry));
  return IsReal ? Datum::real(Number, Cell.Size)
                : Datum::integer(Number, Cell.Size, Range.IsSigned);
}

Datum foreignBits(Machine &M, int64_t Size) {
  Datum Token;
  M.atEntry([&] { Token = opaque(M, Size); });
  return Token;
}

Target addPointee(Machine &M, ObjectId Id, const Leaf &Holder) {
  ObjectId New =
      M.addObject(Object::Pointee,
                  M.Choices.site(M.object(Id).Site, nullptr, Holder.Begin), 0);
  InitialState &Own = *M.object(New).Initial, &Parent = *M.object(Id).Initial;
  bool IsElements = Holder.Role == Leaf::Data;
  Own.Declared = IsElements ? Declaration{Holder.Element, true}
                            : pointeeOf(M.Spec, Holder.Type->Element);
  Own.Parent = Id;
  Own.Holder = Holder.Begin;
  Own.Order = Parent.Order;
  Own.Order.insert(Own.Order.end(), {1, Holder.Cells.Offset, Holder.Begin});
  Own.IsSubscripted = IsElements;
  M.object(New).IsStorage = IsElements;
  Own.IsNeverNull =
      IsElements || Holder.Type->IsReference || Parent.Name == "this";
  Parent.Pointees.push_back(New);
  return {New};
}

/// A vector's end is its start plus its size, and its room has no end.
Datum addPointer(Machine &M, ObjectId Id, const Leaf &At) {
  const TypeSpec &To = M.Spec.Types[At.Type->Element];
  if (At.IsInUnion || (To.Kind == TypeSpec::Opaque && !To.Size))
    return foreignBits(M, M.PointerBits);
  if (At.Role == Leaf::Plain || At.Role == Leaf::Data)
    return pointerTo(M, addPointee(M, Id, At));
  int64_t Start = At.Begin - M.PointerBits * (At.Role == Leaf::End ? 1 : 2);
  Datum First =
      asPointer(M, initialBits(M, Id, Start, M.PointerBits, Reading::Pointer));
  Target End = First.Targets.front();
  if (End.Object == NoObject)
    return foreignBits(M, M.PointerBits);
  if (At.Role == Leaf::Capacity)
    End.Offset = EndOfStorage;
  else
    End.Steps.push_back(
        {int64_t(To.Size), addInput(M, Id, {At.Begin, M.PointerBits},
                                    {{}, Sort::Int, ContainerSizes})});
  return pointerTo(M, End);
}

/// Where the zero is that ends the text of a public string. Null for other
/// memory.
Value *lengthOfText(Machine &M, ObjectId Id) {
  const Object &O = M.object(Id);
  if (!O.IsStorage || O.Initial->IsPrivate)
    return nullptr;
  Leaf Holder = holderOf(M, Id);
  if (!Holder.Owner.Type ||
      containerOf(M.Spec, *Holder.Owner.Type) != Container::String)
    return nullptr;
  Bits Length = initialBits(M, O.Initial->Parent, Holder.Begin + M.PointerBits,
                            M.PointerBits, Reading::Integer);
  return Length.whole() && Length.whole()->Kind == Datum::Integer
             ? Length.whole()->Number
             : nullptr;
}

/// How many bits from `Begin` on have no first value yet, up to `Most`.
int64_t freeBits(Machine &M, ObjectId Id, int64_t Begin, int64_t Most) {
  const Object &O = M.object(Id);
  auto Next = O.Initial->Scalars.lower_bound(Begin);
  if (Next != O.Initial->Scalars.begin())
    if (auto &[At, Earlier] = *std::prev(Next); At + Earlier.Size > Begin)
      return 0;
  if (Next != O.Initial->Scalars.end())
    Most = std::min(Most, Next->first - Begin);
  for (const Cell &Taken : cellsIn(M, Id, Begin, Most))
    Most = std::min(Most, std::max<int64_t>(Taken.At - Begin, 0));
  return Most;
}

/// Gives a first value to the bit at `At` of an access to [Begin, End), and
/// perhaps to others. Returns instead the number of bits that are padding.
int64_t addScalar(Machine &M, ObjectId Id, int64_t At, int64_t Begin,
                  int64_t End, Reading As) {
  InitialState &Own = *M.object(Id).Initial;
  Leaf There = leafAt(M, Own.Declared, At, End - Begin, As);
  bool IsWhole = At == Begin && As != Reading::Bytes && There.end() >= End;
  if (There.Kind == Leaf::Padding && (!IsWhole || Own.IsPrivate))
    return freeBits(M, Id, At, std::min(There.end(), End) - At);
  Lattice Cell{There.Begin, There.Cells.Size};
  bool IsDeclared =
      (There.Kind == Leaf::Number || There.Kind == Leaf::Pointer) &&
      freeBits(M, Id, Cell.Offset, Cell.Size) == Cell.Size;
  if (!IsDeclared) {
    int64_t Aligned = WidestInteger - mod(At, WidestInteger);
    int64_t Most = std::min(There.end(), End) - At;
    Cell = {At, freeBits(M, Id, At, IsWhole ? Most : std::min(Most, Aligned))};
    IsWhole &= Cell.end() == End;
  }
  assert(Cell.Size > 0 && Cell.Offset <= At);
  if (There.Kind != Leaf::Pointer && isComputedConstant(M.object(Id)))
    IsDeclared = IsWhole = false;
  Datum Held;
  if (any_of(Own.Secrets, [&](const Lattice &L) {
        return L.overlaps(Cell.Offset, Cell.end());
      }))
    Held = Datum::lost(Cell.Size, SecretReason);
  else if (IsDeclared && There.Kind == Leaf::Pointer)
    Held = addPointer(M, Id, There);

  else if (IsDeclared)
    Held = addNumber(M, Id, Cell, There.isReal(),
                     There.Role == Leaf::Size ? ContainerSizes : There.Range);
  else if (IsWhole && As == Reading::Real)
    Held = addNumber(M, Id, Cell, true, {});
  else if (IsWhole && As == Reading::Integer && !There.Owner.Type &&
           Cell.Size <= WidestInteger)
    Held = addNumber(M, Id, Cell, false, {unsigned(Cell.Size), true});
  else
    Held = foreignBits(M, Cell.Size);
  if (Value *Length = Held.Kind == Datum::Integer && IsDeclared
                          ? lengthOfText(M, Id)
                          : nullptr)
    M.atEntry([&] {
      Held.Number = M.Out.select(
          M.Out.equal(Length, M.Out.integer(Cell.Offset / Cell.Size)),
          M.Out.integer(0), Held.Number);
    });
  Own.Scalars[Cell.Offset] = Held;
  Own.IsSubscripted |= Own.Declared && Own.Declared->IsRepeated &&
                       !There.Indices.empty() && There.Indices.front() != 0;
  // An earlier call has not forgotten these bits, as it should have.
  M.IsStale |=
      M.planOf(Id).Read.emplace(Cell.Offset, Cell.end()).second &&
      (Own.WasHavocked || (Own.WasReached && Held.Kind == Datum::Pointer));
  return 0;
}

Datum constantColumn(Machine &M, ObjectId Id, unsigned Index) {
  const Object &O = M.object(Id);
  Lattice Cells = O.columns()[Index].Cells;
  if (Cells.numCells() > MaxCells)
    refuse("the constant table '" + O.Initial->Name + "' has more than " +
           Twine(MaxCells) + " entries; pass it as a parameter");
  Datum Table = repeated(M.Out.integer(0), Cells.Size);
  for (int64_t I = 0; I < Cells.numCells(); ++I) {
    Datum Entry = gather(
        M, initialBits(M, Id, Cells.offsetOf(I), Cells.Size, Reading::Bytes));
    if (!isZero(Entry) && Entry.Kind != Datum::Unset &&
        Entry.Number != M.Out.real(0))
      Table = withCell(M, Id, Index, Table, M.Out.integer(I), Entry);
  }
  return Table;
}

/// A private element of a public array is an input of its own.
Value *withPrivateCells(Machine &M, ObjectId Id, const Column &Own,
                        Value *Array, IntRange Range) {
  for (auto [Bit, Rule] : M.planOf(Id).PrivateCells)
    Own.Cells.forEachCell(
        Bit, Bit + 1, [&, Rule = Rule](int64_t I, int64_t At) {
          Value *Number = addInput(M, Id, {At, Own.Cells.Size},
                                   {{}, elementOf(sortOf(Array)), Range, Rule});
          M.atEntry([&] {
            Array = M.Out.op(Op::Write, {Array, M.Out.integer(I), Number});
          });
          return false;
        });
  return Array;
}

Datum background(Machine &M, const Object &O, int64_t Size) {
  return O.StartsZeroed ? repeated(M.Out.integer(0), Size) : Datum::unset(Size);
}

} // namespace

Bits initialBits(Machine &M, ObjectId Id, int64_t Begin, int64_t Size,
                 Reading As) {
  Object &O = M.object(Id);
  if (O.Kind == Object::Constant)
    return constantBits(M, *cast<GlobalVariable>(O.Origin)->getInitializer(),
                        Begin, Size);
  if (!O.isInput())
    return background(M, O, Size);
  Bits All;
  while (All.size() < Size) {
    M.spend(1);
    int64_t At = Begin + All.size();
    auto Found = O.Initial->Scalars.upper_bound(At);
    bool HasEarlier = Found != O.Initial->Scalars.begin();
    if (HasEarlier)
      --Found;
    if (HasEarlier && Found->first + Found->second.Size > At) {
      int64_t Skip = At - Found->first;
      All.append(Bits(Found->second)
                     .slice(Skip, std::min(Found->second.Size - Skip,
                                           Size - All.size())));
    } else if (!freeBits(M, Id, At, 1)) {
      // A column has taken its place, so nothing will read it.
      All.append(Bits(Datum::unset(1)));
    } else {
      All.append(
          Bits(Datum::unset(addScalar(M, Id, At, Begin, Begin + Size, As))));
    }
  }
  return All;
}

Datum initialColumn(Machine &M, ObjectId Id, unsigned Index) {
  Object &O = M.object(Id);
  Column Own = O.columns()[Index];
  if (!O.Initial)
    return background(M, O, Own.Cells.Size);
  if (auto Found = O.Initial->Columns.find(Index);
      Found != O.Initial->Columns.end())
    return Found->second;
  Datum Held{Own.IsReal ? Datum::Real : Datum::Integer, Own.Cells.Size, nullptr,
             Own.IsSigned};
  Leaf There = leafAt(M, O.Initial->Declared, Own.Cells.Offset, Own.Cells.Size,
                      Own.IsReal ? Reading::Real : Reading::Integer);
  M.atEntry([&] {
    if (O.Kind == Object::Constant)
      Held = constantColumn(M, Id, Index);
    else if (any_of(O.Initial->Secrets,
                    [&](const Lattice &L) { return L.mayOverlap(Own.Cells); }))
      Held = Datum::lost(Own.Cells.Size, SecretReason);
    else if (There.Kind != Leaf::Number || There.Role != Leaf::Plain ||
             isComputedConstant(O))
      Held.Number = M.Out.create(
          {Op::Opaque, Own.IsReal ? Sort::RealArray : Sort::IntArray});
    else
      Held.Number = addInput(
          M, Id, Own.Cells,
          {{}, Own.IsReal ? Sort::RealArray : Sort::IntArray, There.Range});
  });
  if (findInput(M, Held.Number))
    Held.Number = withPrivateCells(M, Id, Own, Held.Number, There.Range);
  if (Value *Length = findInput(M, Held.Number) ? lengthOfText(M, Id) : nullptr)
    M.atEntry([&] {
      Held.Number =
          M.Out.op(Op::Write, {Held.Number, Length, M.Out.integer(0)});
    });
  if (O.Kind == Object::Pointee)
    O.Initial->IsSubscripted |= Own.Cells.IsTwoSided;
  return O.Initial->Columns[Index] = Held;
}

PendingInput *findInput(Machine &M, const Value *Number) {
  auto Found = std::ranges::find(M.Inputs, Number, &PendingInput::Placeholder);
  return Found == M.Inputs.end() ? nullptr : &*Found;
}

Value *isNull(Machine &M, ObjectId Pointee) {
  InitialState &Own = *M.object(Pointee).Initial;
  if (Own.IsNeverNull)
    return M.Out.boolean(false);
  if (!Own.NullFlag)
    Own.NullFlag =
        addInput(M, Pointee, {},
                 {.Type = Sort::Int, .Range = {1, false}, .IsNullFlag = true});
  return Own.IsPrivate ? M.Out.boolean(false)
                       : M.Out.equal(Own.NullFlag, M.Out.integer(1));
}

} // namespace checkdp::lower
