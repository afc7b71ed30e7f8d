#include "pass/lower/memory/Spread.h"
#include "pass/lower/memory/Scalars.h"
#include <numeric>

using namespace llvm;

namespace checkdp::lower {
namespace {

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

} // namespace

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

} // namespace checkdp::lower
