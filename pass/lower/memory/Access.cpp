#include "pass/lower/memory/Access.h"
#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/evaluate/Join.h"
#include "pass/lower/memory/Bookkeeping.h"
#include "pass/lower/memory/Initial.h"
#include <numeric>

using namespace llvm;

namespace checkdp::lower {
namespace {

/// Where an access may be: at the first cell of `Cells`, plus `Terms`. Their
/// strides are in bits.
struct Spread {
  Lattice Cells;
  SmallVector<Subscript, 2> Terms;
};

/// Gives the outermost dimension the bounds that the object has.
void bound(Machine &M, const Object &O, Spread &S, int64_t Extent) {
  Lattice &Cells = S.Cells;
  Dimension &Outer = Cells.Dimensions.front();
  Outer.Extent = 1;
  int64_t Reach = Cells.end() - Cells.Offset;
  Cells.IsTwoSided =
      Extent == Subscript::Unknown && (O.Kind == Object::Pointee || O.Keys);
  if (Extent == Subscript::Unknown) {
    int64_t Skipped = divideFloorSigned(Cells.Offset, Outer.Stride);
    Cells.Offset -= Skipped * Outer.Stride;
    S.Terms.push_back({Outer.Stride, M.Out.integer(Skipped)});
  }
  Outer.Extent = std::max<int64_t>(Extent, 0);
  int64_t Fits = (O.Size - Cells.Offset - Reach) / Outer.Stride + 1;
  if (O.Size && (!Outer.Extent || Fits < Outer.Extent))
    Outer.Extent = std::max<int64_t>(Fits, 1);
}

Spread spreadOf(Machine &M, const Target &T, int64_t Size) {
  Spread S{{T.Offset * ByteBits, Size}};
  auto &Dimensions = S.Cells.Dimensions;
  int64_t Extent = 1, Common = 0;
  bool IsNested = true;
  for (Subscript Step : reverse(T.Steps)) {
    std::optional<int64_t> Fixed = positionOf({T.Object, 0, {Step}});
    Step.Stride *= ByteBits;
    int64_t Inner = Dimensions.empty() ? 0 : Dimensions[0].Stride * Extent;
    // A pointer into one row may walk on into the next.
    if (Fixed && Step.Stride != Inner) {
      S.Cells.Offset += *Fixed * ByteBits;
      continue;
    }
    IsNested &= Extent > 0 && Step.Stride >= Inner;
    Extent = Step.Extent;
    Common = std::gcd(Common, Step.Stride);
    Dimensions.insert(Dimensions.begin(), {Step.Stride, Extent});
    S.Terms.insert(S.Terms.begin(), Step);
  }
  if (!IsNested) {
    Dimensions = {{Common}};
    Extent = Subscript::Unknown;
  }
  if (!Dimensions.empty())
    bound(M, M.object(T.Object), S, Extent);
  return S;
}

/// The terms from `First` on, in cells of a column.
Value *sumOf(Machine &M, const Spread &S, const Lattice &Cells, unsigned First,
             int64_t Start) {
  Value *Sum = M.Out.integer(0);
  for (const Subscript &Term : S.Terms)
    if (unsigned Along = Cells.dimensionFor(Term.Stride).value_or(0);
        Along >= First)
      Sum = M.Out.add(
          Sum,
          M.Out.mul(Term.Count,
                    M.Out.integer(Term.Stride / Cells.Dimensions[Along].Stride *
                                  Cells.cellsPerStep(Along))));
  return M.Out.add(Sum, M.Out.integer(Start));
}

/// A subscript that leaves its record must not reach the next record's array,
/// which follows it in the column but not in memory.
Value *indexOf(Machine &M, ObjectId Id, const Spread &S, const Cell &C) {
  const Lattice &Cells = M.object(Id).columns()[C.Column].Cells;
  Value *Index = sumOf(M, S, Cells, 0, C.Index), *Fits = M.Out.boolean(true);
  for (unsigned D = 1; D < Cells.Dimensions.size(); ++D) {
    int64_t Record = Cells.cellsPerStep(D - 1);
    Value *Inner = sumOf(M, S, Cells, D, mod(C.Index, Record));
    Value *IsPastStart = M.Out.op(Op::Le, {M.Out.integer(0), Inner});
    Fits =
        M.Out.both(Fits, M.Out.both(IsPastStart,
                                    M.Out.less(Inner, M.Out.integer(Record))));
  }
  return M.Out.select(Fits, Index, M.Out.integer(-1));
}

/// Visits each place that an access may have, with the test that it has it.
void enumerateCells(Machine &M, const Spread &S,
                    function_ref<void(int64_t, Value *)> Visit) {
  int64_t Count = S.Cells.numCells(), Unit = 0;
  if (!Count || Count > MaxEnumerated)
    refuse("a pointer is stepped by a variable through memory that is not an "
           "array of its type, which cannot be modelled; index the array "
           "itself");
  for (const Subscript &Term : S.Terms)
    Unit = std::gcd(Unit, Term.Stride);
  Value *Position = sumOf(M, S, {0, 0, {{Unit}}}, 0, 0);
  M.spend(4 * Count);
  for (int64_t I = 0; I < Count; ++I) {
    int64_t At = S.Cells.offsetOf(I);
    Visit(At,
          M.Out.equal(Position, M.Out.integer((At - S.Cells.Offset) / Unit)));
  }
}

Bits loadSpread(Machine &M, ObjectId Id, const Spread &S, Reading As) {
  int64_t Begin = S.Cells.Offset, End = Begin + S.Cells.Size;
  if (M.object(Id).columns().empty() && S.Terms.empty())
    return readScalars(M, M.Now, Id, Begin, S.Cells.Size, As);
  Bits All;
  auto FillTo = [&](int64_t Next) {
    int64_t At = Begin + All.size();
    if (At < Next)
      All.append(
          S.Terms.empty()
              ? readScalars(M, M.Now, Id, At, Next - At,
                            Next - At == End - Begin ? As : Reading::Bytes)
              : Datum::unset(Next - At));
  };
  for (const Cell &C : cellsIn(M, Id, Begin, S.Cells.Size)) {
    FillTo(C.At);
    int64_t From = std::max(C.At, Begin), To = std::min(C.At + C.Size, End);
    All.append(Bits(readCell(M, Id, C.Column, indexOf(M, Id, S, C)))
                   .slice(From - C.At, To - From));
  }
  FillTo(End);
  return All;
}

/// The columns that a uniform value covers whole, which it sets at once.
SmallVector<unsigned> fillColumns(Machine &M, ObjectId Id, int64_t Begin,
                                  const Bits &Value) {
  const Datum *Only = Value.whole();
  SmallVector<unsigned> Filled;
  if (!Only || (!Only->isUniform() && Only->Kind != Datum::Repeated))
    return Filled;
  for (unsigned Index : columnsIn(M, Id, Begin, Begin + Value.size())) {
    const Lattice &Cells = M.object(Id).columns()[Index].Cells;
    if (Cells.begin() < Begin || Cells.end() > Begin + Value.size() ||
        Only->IsSet || (Cells.Offset % ByteBits && !isZero(*Only)))
      continue;
    M.Now.edit(Id).Columns[Index] = gather(M, Value.slice(0, Cells.Size));
    Filled.push_back(Index);
  }
  return Filled;
}

void storeSpread(Machine &M, ObjectId Id, const Spread &S, const Bits &Value) {
  int64_t Begin = S.Cells.Offset, End = Begin + Value.size(), Done = Begin;
  auto FillTo = [&](int64_t Next) {
    if (Done >= Next)
      return;
    Bits Part = Value.slice(Done - Begin, Next - Done);
    if (S.Terms.empty())
      return writeScalars(M.Now.edit(Id), Done, Part);
    // Zeros around fields are how a whole record is cleared or copied.
    if (!M.IsStale && any_of(Part.pieces(), [&](const Piece &P) {
          return P.Whole.Kind != Datum::Unset &&
                 (!isZero(P.Whole) || Part.size() == Value.size());
        }))
      refuse("data is stored in the padding of the caller's records at a "
             "variable subscript, which cannot be modelled; assign the fields "
             "one by one");
  };
  SmallVector<unsigned> Filled;
  if (S.Terms.empty() && !M.object(Id).isInput())
    Filled = fillColumns(M, Id, Begin, Value);
  for (const Cell &C : cellsIn(M, Id, Begin, Value.size(), Filled)) {
    FillTo(C.At);
    int64_t From = std::max(C.At, Begin), To = std::min(C.At + C.Size, End);
    llvm::Value *Index = indexOf(M, Id, S, C);
    Bits New = Value.slice(From - Begin, To - From);
    if (New.size() < C.Size)
      New = Bits(readCell(M, Id, C.Column, Index)).replaced(From - C.At, New);
    Datum Changed =
        withCell(M, Id, C.Column, columnValue(M, M.Now, Id, C.Column), Index,
                 gather(M, New));
    M.Now.edit(Id).Columns[C.Column] = std::move(Changed);
    Done = To;
  }
  FillTo(End);
}

/// The bytes of the elements that a wider access is cut into, or zero.
int64_t elementsOf(const Target &T, int64_t Size) {
  for (const Subscript &Step : reverse(T.Steps))
    if (!isa<Constant>(Step.Count))
      return Step.Stride * ByteBits < Size ? Step.Stride : 0;
  return 0;
}

/// All that an access may touch. Cells that overlap have no simple bounds.
Region regionOf(ObjectId Id, const Lattice &Cells, bool IsWritten) {
  if (!Cells.Dimensions.empty() && Cells.Size > Cells.Dimensions.back().Stride)
    return {.Object = Id, .IsWritable = IsWritten};
  return {Id, Cells.begin(), Cells.end(), IsWritten};
}

bool isInside(Machine &M, const Target &T, int64_t Size) {
  const Object &O = M.object(T.Object);
  std::optional<int64_t> At = positionOf(T);
  return !At || O.Kind == Object::Pointee || O.IsStorage ||
         (*At >= 0 && (!O.Size || *At * ByteBits + Size <= O.Size));
}

} // namespace

Bits loadTarget(Machine &M, const Target &T, int64_t Size, Reading As) {
  const Object &O = M.object(T.Object);
  bool IsEnumerated = O.Planned && O.Planned->IsEnumerated;
  if (int64_t Stride = IsEnumerated ? 0 : elementsOf(T, Size)) {
    Bits All;
    for (int64_t I = 0; All.size() < Size; ++I)
      All.append(loadTarget(M, advance(M, T, M.Out.integer(I), Stride),
                            std::min(Stride * ByteBits, Size - All.size()),
                            Reading::Bytes));
    return All;
  }
  Spread S = spreadOf(M, T, Size);
  M.noteAccess(regionOf(T.Object, S.Cells, /*IsWritten=*/false));
  if (S.Terms.empty() ||
      (!IsEnumerated && S.Cells.Dimensions.back().Stride >= Size &&
       (O.isInput() ? planInputColumns(M, T.Object, S.Cells, As)
                    : planColumns(M, T.Object, S.Cells,
                                  readScalars(M, M.Now, T.Object,
                                              S.Cells.Offset, Size, As),
                                  /*IsStore=*/false, As))))
    return loadSpread(M, T.Object, S, As);
  std::optional<Bits> Chosen;
  enumerateCells(M, S, [&](int64_t At, Value *IsThere) {
    Bits One = loadAt(M, T.Object, At, Size, As);
    Chosen = choose(M, IsThere, One, Chosen.value_or(Datum::unset(Size)));
  });
  return *Chosen;
}

namespace {

void storeTarget(Machine &M, const Target &T, const Bits &Value) {

  const Object &O = M.object(T.Object);
  int64_t Size = Value.size();
  bool IsEnumerated = O.Planned && O.Planned->IsEnumerated;
  if (O.Kind == Object::Constant)
    refuse("a constant or a string literal is written to");
  if (int64_t Stride = IsEnumerated ? 0 : elementsOf(T, Size)) {
    for (int64_t At = 0; At < Size; At += Stride * ByteBits)
      storeTarget(M,
                  advance(M, T, M.Out.integer(At / ByteBits / Stride), Stride),
                  Value.slice(At, std::min(Stride * ByteBits, Size - At)));
    return;
  }
  if (O.Kind == Object::Global || O.Kind == Object::Pointee)
    noteKept(M, Value);
  Spread S = spreadOf(M, T, Size);
  noteWrite(M, regionOf(T.Object, S.Cells, /*IsWritten=*/true));
  fitColumns(M, T.Object, S.Cells.Offset, Value);
  Reading As = readingOf(Value.pieces().front());
  if (S.Terms.empty() ||
      (!IsEnumerated && S.Cells.Dimensions.back().Stride >= Size &&
       (O.isInput() ? planInputColumns(M, T.Object, S.Cells, As)
                    : planColumns(M, T.Object, S.Cells, Value,
                                  /*IsStore=*/true, As))))
    return storeSpread(M, T.Object, S, Value);
  enumerateCells(M, S, [&](int64_t At, llvm::Value *IsThere) {
    storeAt(M, T.Object, At,
            choose(M, IsThere, Value, loadAt(M, T.Object, At, Size, As)));
  });
}

/// Runs `Modelled` on the targets that an access may have, and `Foreign` if
/// the pointer is foreign.
Bits access(Machine &M, const Datum &Pointer, int64_t Size,
            function_ref<Bits(ArrayRef<Target>)> Modelled,
            function_ref<Bits(Value *)> Foreign) {
  SmallVector<Target, 1> Valid;
  std::optional<Target> Outside;
  const char *Fault = nullptr;
  for (Target &T : possibleTargets(M, Pointer))
    if (isForeign(T))
      Outside = std::move(T);
    else if (T.Object <= WildObject)
      continue;
    else if (!M.isAlive(T.Object))
      Fault = "memory is used after its life has ended";
    else if (M.object(T.Object).Kind == Object::Code || !isInside(M, T, Size))
      Fault = "this access is outside its object";
    else
      Valid.push_back(std::move(T));
  if (Valid.empty() && !Outside && Fault)
    refuse(Fault, Refusal::Final);
  if (Valid.empty() && !Outside)
    M.stop(Op::Trap);
  if (Object &O = M.object(Valid.empty() ? NoObject : Valid[0].Object);
      O.Kind == Object::Pointee && Valid.size() == 1 && !Outside &&
      (O.Initial->Uses.empty() || O.Initial->Uses.back() != M.Now.Block))
    O.Initial->Uses.emplace_back(M.Now.Block);
  if (!Outside || Valid.empty())
    return Outside ? Foreign(Outside->Steps[0].Count) : Modelled(Valid);
  return branch(
      M, isAimedAt(M, Pointer, *Outside),
      [&] { return Foreign(Outside->Steps[0].Count); },
      [&] { return Modelled(Valid); });
}

} // namespace

bool isForeign(const Target &T) {
  // No system maps its first page.
  constexpr int64_t PageSize = 4096;
  return T.Object == NoObject &&
         std::abs(smallConstant(T.Steps[0].Count).value_or(PageSize)) >=
             PageSize;
}

Reading readingOf(const Piece &P) {
  if (!P.isWhole() || P.Whole.Kind == Datum::Pointer)
    return P.isWhole() ? Reading::Pointer : Reading::Bytes;
  return P.Whole.Kind == Datum::Real      ? Reading::Real
         : P.Whole.Kind == Datum::Integer ? Reading::Integer
                                          : Reading::Bytes;
}

Bits load(Machine &M, const Datum &Pointer, int64_t Size, Reading As) {
  return access(
      M, Pointer, Size,
      [&](ArrayRef<Target> Targets) {
        return byTarget(M, Pointer, Targets, [&](const Target &T) {
          return loadTarget(M, T, Size, As);
        });
      },
      [&](Value *Address) { return loadForeign(M, Address, Size); });
}

void store(Machine &M, const Datum &Pointer, const Bits &Value) {
  access(
      M, Pointer, Value.size(),
      [&](ArrayRef<Target> Targets) {
        for (const Target &T : Targets) {
          if (Targets.size() == 1)
            storeTarget(M, T, Value);
          else if (M.object(T.Object).Kind != Object::Constant)
            storeTarget(M, T,
                        choose(M, isAimedAt(M, Pointer, T), Value,
                               loadTarget(M, T, Value.size(),
                                          readingOf(Value.pieces().front()))));
        }
        return Bits();
      },
      [&](llvm::Value *Address) {
        storeForeign(M, Address, Value);
        return Bits();
      });
}

Datum loadPointer(Machine &M, const Datum &Address) {
  return asPointer(M, load(M, Address, M.PointerBits, Reading::Pointer));
}

Value *loadInteger(Machine &M, const Datum &Address, int64_t Size,
                   bool IsSigned) {
  return asInteger(M, load(M, Address, Size, Reading::Integer), IsSigned);
}

Value *loadInteger(Machine &M, const Datum &Address, int64_t Size) {
  return asInteger(M, load(M, Address, Size, Reading::Integer)).Number;
}

Bits loadAt(Machine &M, ObjectId Id, int64_t Begin, int64_t Size, Reading As) {
  return loadSpread(M, Id, {{Begin, Size}}, As);
}

void storeAt(Machine &M, ObjectId Id, int64_t Begin, const Bits &Value) {
  fitColumns(M, Id, Begin, Value);
  storeSpread(M, Id, {{Begin, Value.size()}}, Value);
}

Bits readScalars(Machine &M, const Path &In, ObjectId Id, int64_t Begin,
                 int64_t Size, Reading As) {
  const Contents *Held = In.find(Id);
  if (!Held)
    return initialBits(M, Id, Begin, Size, As);
  Bits All;
  auto FillTo = [&](int64_t Next) {
    if (int64_t Gap = Next - Begin - All.size(); Gap > 0)
      All.append(initialBits(M, Id, Begin + All.size(), Gap,
                             Gap == Size ? As : Reading::Bytes));
  };
  auto It = Held->Scalars.upper_bound(Begin);
  if (It != Held->Scalars.begin())
    --It;
  for (; It != Held->Scalars.end() && It->first < Begin + Size; ++It) {
    int64_t From = std::max(It->first, Begin);
    int64_t To = std::min(It->first + It->second.Size, Begin + Size);
    if (From >= To)
      continue;
    FillTo(From);
    All.append(It->second.slice(From - It->first, To - From));
  }
  FillTo(Begin + Size);
  return All;
}

void writeScalars(Contents &Held, int64_t Begin, const Bits &Value) {
  auto CutAt = [&](int64_t At) {
    auto Next = Held.Scalars.lower_bound(At);
    if (Next == Held.Scalars.begin())
      return Next;
    auto &[Start, Across] = *std::prev(Next);
    if (Start + Across.Size <= At)
      return Next;
    Piece Rest = Across.slice(At - Start, Start + Across.Size - At);
    Across = Across.slice(0, At - Start);
    return Held.Scalars.emplace_hint(Next, At, std::move(Rest));
  };
  auto First = CutAt(Begin);
  auto Last = CutAt(Begin + Value.size());
  First = Held.Scalars.lower_bound(Begin);
  Last = Held.Scalars.erase(First, Last);
  for (const Piece &P : Value.pieces())
    Held.Scalars.emplace_hint(Last, std::exchange(Begin, Begin + P.Size), P);
}

std::optional<Bits> peek(Machine &M, const Target &T, int64_t Skip,
                         Value *IsRead) {
  Spread S = spreadOf(M, T, ByteBits);
  int64_t At = S.Cells.Offset + Skip;
  std::vector<Cell> Under = cellsIn(M, T.Object, At, 1);
  if (!Under.empty()) {
    const Cell &C = Under.front();
    const Lattice &Cells = M.object(T.Object).columns()[C.Column].Cells;
    if (C.At != At || any_of(S.Terms, [&](const Subscript &Term) {
          return !Cells.dimensionFor(Term.Stride);
        }))
      return std::nullopt;
    return readCell(
        M, T.Object, C.Column,
        M.Out.select(IsRead, indexOf(M, T.Object, S, C), M.Out.integer(0)));
  }
  const Object &O = M.object(T.Object);
  const Contents *Held = M.Now.find(T.Object);
  if (!S.Terms.empty() || At < 0 || (O.Size && At >= O.Size))
    return std::nullopt;
  if (Held)
    if (auto It = Held->Scalars.upper_bound(At); It != Held->Scalars.begin())
      if (auto &[Start, P] = *--It; Start + P.Size > At)
        return P.slice(At - Start, Start + P.Size - At);
  if (!O.isInput())
    return initialBits(M, T.Object, At, ByteBits, Reading::Bytes);
  auto First = O.Initial->Scalars.find(At);
  return First == O.Initial->Scalars.end() ? std::nullopt
                                           : std::optional<Bits>(First->second);
}

} // namespace checkdp::lower
