#include "pass/lower/memory/Columns.h"
#include "pass/lower/memory/Initial.h"
#include "llvm/IR/Constants.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// Whether it shows what type the memory that holds it has.
bool isTyped(const Piece &P) {
  return !P.Whole.isUniform() && P.Whole.Kind != Datum::Repeated &&
         P.Whole.Kind != Datum::Opaque;
}

bool isWholeReal(const Piece &P) {
  return P.Whole.Kind == Datum::Real && P.isWhole();
}

void addColumn(Machine &M, ObjectId Id, const Column &New) {
  Object &O = M.object(Id);
  bool IsUntouched = O.isInput() && !O.Initial->IsWritten &&
                     !O.Initial->WasHavocked && O.Initial->Scalars.empty();
  for (Column &Old : M.planOf(Id).Columns)
    if (!Old.IsRetired && Old.Cells.mayOverlap(New.Cells)) {
      Old.IsRetired = true;
      IsUntouched = false;
    }
  O.Planned->Columns.push_back(New);
  M.IsStale |= !IsUntouched;
}

bool giveUpColumns(Machine &M, ObjectId Id) {
  if (M.object(Id).isInput())
    refuse("an array of the caller's is given values of a type that it was not "
           "declared with, which cannot be modelled; declare the type that is "
           "stored");
  if (M.object(Id).Keys)
    refuse("a value in a map is used as another type, which cannot be "
           "modelled; copy it first");
  for (Column &Old : M.planOf(Id).Columns)
    Old.IsRetired = true;
  M.planOf(Id).IsEnumerated = M.IsStale = true;
  return false;
}

/// Adds a column, which may only take the place of guesses and of its own
/// parts.
bool replaceColumns(Machine &M, ObjectId Id, Column New) {
  for (const Column &Old : M.object(Id).columns()) {
    if (Old.IsRetired || Old.IsGuess || !Old.Cells.mayOverlap(New.Cells))
      continue;
    if (!New.Cells.contains(Old.Cells) ||
        (!New.IsGuess && New.IsReal != Old.IsReal))
      return giveUpColumns(M, Id);
    New = {New.Cells, Old.IsReal, Old.IsSigned};
  }
  addColumn(M, Id, New);
  return true;
}

Column columnFor(const Lattice &Cells, const Piece &P, bool IsReal) {
  return {Cells.flattened(), isTyped(P) ? isWholeReal(P) : IsReal,
          P.Whole.IsSigned, !isTyped(P)};
}

/// The declared cells of a leaf, in the first element alone if that is enough.
std::optional<Lattice> declaredCells(const Leaf &There, const Lattice &Needed) {
  Lattice First = There.Cells;
  if (First.IsTwoSided) {
    First.Dimensions.erase(First.Dimensions.begin());
    First.IsTwoSided = false;
  }
  for (const Lattice &Cells : {First.flattened(), There.Cells.flattened()})
    if (!Cells.Dimensions.empty() && Cells.contains(Needed))
      return Cells;
  return std::nullopt;
}

Value *extentNoted(Value *Access, const Lattice &Cells) {
  if (match(Access, Op::Read) || match(Access, Op::Write))
    if (!extentOf(Access))
      setExtent(Access, Cells.numCells());
  return Access;
}

} // namespace

std::vector<Cell> cellsIn(Machine &M, ObjectId Id, int64_t Begin, int64_t Size,
                          ArrayRef<unsigned> Except) {
  std::vector<Cell> Found;
  for (auto [I, Each] : enumerate(M.object(Id).columns())) {
    if (Each.IsRetired || is_contained(Except, I))
      continue;
    Each.Cells.forEachCell(Begin, Begin + Size, [&](int64_t Index, int64_t At) {
      Found.push_back({unsigned(I), Index, At, Each.Cells.Size});
      return std::ssize(Found) <= MaxCells;
    });
  }
  if (std::ssize(Found) > MaxCells)
    refuse("more than " + Twine(MaxCells) +
           " numbers are copied at once; pass a pointer instead");
  M.spend(std::ssize(Found));
  std::ranges::sort(Found, {}, &Cell::At);
  return Found;
}

SmallVector<unsigned> columnsIn(Machine &M, ObjectId Id, int64_t Begin,
                                int64_t End) {
  SmallVector<unsigned> Found;
  for (auto [I, Each] : enumerate(M.object(Id).columns()))
    if (!Each.IsRetired && Each.Cells.overlaps(Begin, End))
      Found.push_back(I);
  return Found;
}

bool planInputColumns(Machine &M, ObjectId Id, const Lattice &Wanted,
                      Reading As) {
  const InitialState &Own = *M.object(Id).Initial;
  for (int64_t At = Wanted.Offset; At < Wanted.Offset + Wanted.Size;) {
    std::vector<Cell> Known = cellsIn(M, Id, At, 1);
    if (!Known.empty() &&
        M.object(Id).columns()[Known[0].Column].Cells.contains(
            Wanted.part(Known[0].At - Wanted.Offset, Known[0].Size))) {
      At = Known[0].At + Known[0].Size;
      continue;
    }
    Leaf There = leafAt(M, Own.Declared, At, Wanted.Size, As);
    if (There.Kind == Leaf::Undeclared)
      There.Cells.Size = std::min(There.Cells.Size, WidestInteger);
    std::optional<Lattice> Cells = declaredCells(
        There, Wanted.part(There.Begin - Wanted.Offset, There.Cells.Size));
    At = There.end();
    if (!Cells)
      return false;
    if (There.Kind == Leaf::Padding)
      continue;
    // The members of a union are arrays of one type or of none.
    if (any_of(M.object(Id).columns(), [&](const Column &Old) {
          return !Old.IsRetired && Old.Cells.mayOverlap(*Cells) &&
                 !Cells->contains(Old.Cells);
        }))
      return false;
    addColumn(M, Id, {*Cells, There.isReal(), There.Range.IsSigned});
  }
  return true;
}

bool planColumns(Machine &M, ObjectId Id, const Lattice &Wanted,
                 const Bits &Sample, bool IsStore, Reading As) {
  for (int64_t At = 0; At < Wanted.Size;) {
    if (M.planOf(Id).IsEnumerated)
      return false;
    std::vector<Cell> Known =
        cellsIn(M, Id, Wanted.Offset + At, Wanted.Size - At);
    int64_t Free =
        Known.empty() ? Wanted.Size - At : Known[0].At - Wanted.Offset - At;
    if (Free <= 0) {
      Column Old = M.object(Id).columns()[Known[0].Column];
      Lattice Needed = Wanted.part(At + Free, Known[0].Size);
      if (Old.Cells.contains(Needed))
        At += Free + Known[0].Size;
      else if (Needed.Size > Needed.Dimensions.back().Stride)
        return giveUpColumns(M, Id);
      else
        replaceColumns(
            M, Id, {Needed.flattened(), Old.IsReal, Old.IsSigned, Old.IsGuess});
      continue;
    }
    Piece P = Sample.slice(At, Free).pieces().front();
    bool IsReal = As == Reading::Real && P.Size == Wanted.Size;
    if (!isTyped(P) && !IsReal)
      P.Size = std::min(P.Size, WidestInteger);
    // Cells that keep an older value are as good as cells that are unset.
    if (!IsStore || P.Whole.Kind != Datum::Unset)
      replaceColumns(M, Id, columnFor(Wanted.part(At, P.Size), P, IsReal));
    At += P.Size;
  }
  return !M.planOf(Id).IsEnumerated;
}

bool planNumberColumn(Machine &M, ObjectId Id, const Lattice &Cells,
                      bool IsReal, bool IsSigned) {
  Reading As = IsReal ? Reading::Real : Reading::Integer;
  if (M.object(Id).isInput())
    return planInputColumns(M, Id, Cells, As);
  Bits Sample = IsReal ? Datum::real(M.Out.real(1), Cells.Size)
                       : Datum::integer(M.Out.integer(1), Cells.Size, IsSigned);
  fitColumns(M, Id, Cells.Offset, Sample);
  return planColumns(M, Id, Cells, Sample, /*IsStore=*/true, As);
}

void fitColumns(Machine &M, ObjectId Id, int64_t Begin, const Bits &Stored) {
  if (M.object(Id).columns().empty())
    return;
  int64_t At = Begin;
  for (const Piece &P : Stored.pieces()) {
    int64_t Start = std::exchange(At, At + P.Size);
    std::vector<Cell> Under =
        isTyped(P) ? cellsIn(M, Id, Start, P.Size) : std::vector<Cell>();
    if (Under.empty())
      continue;
    Column &First = M.planOf(Id).Columns[Under[0].Column];
    bool IsExact = Under[0].At == Start && Under[0].Size == P.Size;
    if (IsExact && (First.IsReal == isWholeReal(P) || isZero(P.Whole))) {
      First.IsGuess &= isZero(P.Whole);
      continue;
    }
    bool AreGuesses = true, AreIntegers = P.Whole.Kind == Datum::Integer;
    for (const Cell &C : Under) {
      AreGuesses &= M.object(Id).columns()[C.Column].IsGuess;
      AreIntegers &= !M.object(Id).columns()[C.Column].IsReal;
    }
    if (AreGuesses && P.Size <= First.Cells.Dimensions.back().Stride)
      replaceColumns(
          M, Id,
          columnFor(First.Cells.part(Start - Under[0].At, P.Size), P, false));
    else if (!AreIntegers)
      giveUpColumns(M, Id);
  }
}

Datum columnValue(Machine &M, const Path &In, ObjectId Id, unsigned Index) {
  if (const Contents *Held = In.find(Id))
    if (auto Found = Held->Columns.find(Index); Found != Held->Columns.end())
      return Found->second;
  return initialColumn(M, Id, Index);
}

Datum readCell(Machine &M, ObjectId Id, unsigned Index, Value *At) {
  const Column &Own = M.object(Id).columns()[Index];
  // The key in a node of keyed storage is the node's number.
  if (const std::optional<KeyLayout> &Keys = M.object(Id).Keys;
      Keys && Own.Cells.Offset == Keys->KeyOffset * ByteBits)
    return Datum::integer(At, Own.Cells.Size, Own.IsSigned);
  Datum Held = columnValue(M, M.Now, Id, Index);
  if (Held.isUniform() || !isArray(sortOf(Held.Number)))
    return Held;
  for (Value **Leaf : Held.leaves())
    *Leaf = extentNoted(M.Out.op(Op::Read, {*Leaf, At}), Own.Cells);
  if (Held.Targets.size() == 1)
    Held.Number = M.idOf(Held.Targets.front());
  return Held;
}

Datum withCell(Machine &M, ObjectId Id, unsigned Index, const Datum &Held,
               Value *At, const Datum &New) {
  Column Own = M.object(Id).columns()[Index];
  if (New.Kind == Datum::Unset && (Held.Kind == Datum::Unset || Own.IsGuess))
    return Held;
  if (!New.isUniform() && !isZero(New) && New.Kind != Datum::Opaque &&
      Own.IsReal != (New.Kind == Datum::Real)) {
    giveUpColumns(M, Id);
    return Held;
  }
  Datum Shape = columnShape(M, Id, Index, {Held, New});
  Datum Array = castColumn(M, Id, Held, Shape), One = castTo(M, New, Shape);
  for (auto [Cells, Leaf] : zip_equal(Array.leaves(), One.leaves())) {
    if (!*Cells)
      *Cells =
          M.Out.op(Op::Fill, isa<Constant>(*Leaf) ? *Leaf : M.Out.integer(0));
    std::optional<Operation> Filled = match(*Cells, Op::Fill);
    bool IsIdle = !*Leaf || (Shape.Kind == Datum::Pointer && Filled &&
                             Filled->operand() == *Leaf);
    if (!IsIdle)
      *Cells = extentNoted(M.Out.op(Op::Write, {*Cells, At, *Leaf}), Own.Cells);
  }
  return Array;
}

Datum columnShape(Machine &M, ObjectId Id, unsigned Index,
                  ArrayRef<Datum> All) {
  const Column &Own = M.object(Id).columns()[Index];
  SmallVector<Datum, 4> Typed(All);
  if (none_of(All, [](const Datum &D) { return D.Kind == Datum::Pointer; }) ||
      Own.IsReal)
    Typed.push_back({Own.IsReal ? Datum::Real : Datum::Integer, Own.Cells.Size,
                     M.Out.integer(1)});
  Datum Shape = commonShape(M, Typed, Own.IsSigned);
  Shape.IsSet = nullptr;
  return Shape;
}

Datum castColumn(Machine &M, ObjectId Id, const Datum &Held,
                 const Datum &Shape) {
  return castColumnTo(M, Held, Shape, M.planOf(Id).IsPassedOn);
}

} // namespace checkdp::lower
