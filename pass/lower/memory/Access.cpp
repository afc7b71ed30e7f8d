#include "pass/lower/memory/Access.h"
#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/evaluate/Join.h"
#include "pass/lower/memory/Bookkeeping.h"
#include "pass/lower/memory/Initial.h"
#include "pass/lower/memory/Scalars.h"
#include "pass/lower/memory/Spread.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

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
