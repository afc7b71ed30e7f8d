#include "pass/lower/memory/Blocks.h"
#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/evaluate/Join.h"
#include "pass/lower/evaluate/Loops.h"
#include "pass/lower/evaluate/Pointers.h"
#include "pass/lower/memory/Bookkeeping.h"
#include "pass/lower/memory/Scalars.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// The array that a pointer is in, as far as that is known.
struct Elements {
  int64_t Stride = 0; ///< In bytes. Zero if none divides the length.
  int64_t Left = 0;   ///< How many follow the pointer. Zero for any number.
};

Elements elementsAt(Machine &M, const Target &T, int64_t Factor) {
  const Object &O = M.object(T.Object);
  int64_t At = positionOf(T).value_or(T.Offset) * ByteBits;
  Lattice Cells;
  if (std::vector<Cell> Under = cellsIn(M, T.Object, At, 1); !Under.empty())
    Cells = O.columns()[Under[0].Column].Cells;
  else if (O.isInput())
    Cells = leafAt(M, O.Initial->Declared, At).Cells.flattened();
  if (std::optional<unsigned> Along = Cells.dimensionFor(Factor * ByteBits)) {
    auto [Stride, Extent] = Cells.Dimensions[*Along];
    return {Stride / ByteBits,
            *Along ? Extent
            : Extent
                ? std::max<int64_t>(Extent - (At - Cells.Offset) / Stride, 1)
                : 0};
  }
  return {};
}

/// A length as a number of elements and the bytes in one.
std::pair<Value *, int64_t> split(Machine &M, Value *Length,
                                  ArrayRef<Datum> Pointers) {
  auto [Count, Factor] = factorOut(M, Length, /*IsSigned=*/false);
  bool IsFixed = isa<Constant>(Count);
  for (const Datum &Pointer : Pointers)
    for (const Target &T : possibleTargets(M, Pointer)) {
      auto [Stride, Left] =
          T.Object > WildObject ? elementsAt(M, T, Factor) : Elements();
      int64_t Each = Stride ? Factor / Stride : 0;
      if (IsFixed ? Each > MaxCopiedElements && (!Left || Each <= Left) : Each)
        return {M.Out.mul(Count, M.Out.integer(Each)), Stride};
    }
  return {Count, Factor};
}

/// Whether it is all of an object that the function has allocated.
bool isWholeObject(Machine &M, const Datum &Pointer, Value *Length) {
  const Target &T = Pointer.Targets.front();
  Value *Own = M.object(T.Object).Length;
  return Pointer.Targets.size() == 1 && Own && positionOf(T) == 0 &&
         M.isAlive(T.Object) && isSameValue(Own, Length);
}

/// A foreign end makes the whole of it public computation, with no loop.
bool hasForeignEnd(Machine &M, ArrayRef<Datum> Pointers) {
  return any_of(Pointers, [&](const Datum &Pointer) {
    return all_of(possibleTargets(M, Pointer), isForeign);
  });
}

} // namespace

void copyMemory(Machine &M, const Datum &To, const Datum &From, Value *Length,
                bool MayOverlap) {
  if (Length == M.Out.integer(0))
    return;
  if (!isa<Constant>(Length) && hasForeignEnd(M, {To, From}))
    refuse("memory that is not modelled is copied");
  auto [Count, Size] = split(M, Length, {To, From});
  if (Count == M.Out.integer(1))
    return store(M, To, load(M, From, Size * ByteBits, Reading::Bytes));
  // A move towards the end of an array starts from its last element.
  Value *IsBackward =
      MayOverlap ? precedesInObject(M, From, To) : M.Out.boolean(false);
  repeat(M, Count, [&, Count = Count, Size = Size](Value *Turn) {
    Value *Last = M.Out.sub(Count, M.Out.integer(1));
    Value *Index = M.Out.select(IsBackward, M.Out.sub(Last, Turn), Turn);
    Bits Element =
        load(M, advance(M, From, Index, Size), Size * ByteBits, Reading::Bytes);
    store(M, advance(M, To, Index, Size), Element);
  });
}

void fillMemory(Machine &M, const Datum &To, Value *Byte, Value *Length) {
  if (Length == M.Out.integer(0))
    return;
  std::optional<int64_t> Fixed = smallConstant(Length);
  if (!Fixed && isWholeObject(M, To, Length)) {
    noteWrite(M, {To.Targets[0].Object});
    return storeAt(M, To.Targets[0].Object, 0, repeated(Byte, Endless));
  }
  if (Fixed > 0 && all_of(To.Targets, [&](const Target &T) {
        if (!positionOf(T) || M.object(T.Object).isInput())
          return false;
        int64_t Begin = *positionOf(T) * ByteBits;
        int64_t End = Begin + *Fixed * ByteBits;
        return all_of(columnsIn(M, T.Object, Begin, End), [&](unsigned Index) {
          const Lattice &Cells = M.object(T.Object).columns()[Index].Cells;
          return Begin <= Cells.begin() && Cells.end() <= End;
        });
      }))
    return store(M, To, repeated(Byte, *Fixed * ByteBits));
  auto [Count, Size] = split(M, Length, To);
  if (Count == M.Out.integer(1))
    return store(M, To, repeated(Byte, Size * ByteBits));
  repeat(M, Count, [&, Size = Size](Value *Index) {
    store(M, advance(M, To, Index, Size), repeated(Byte, Size * ByteBits));
  });
}

void freeMemory(Machine &M, const Datum &Pointer) {
  std::vector<Target> Targets = possibleTargets(M, Pointer);
  for (const Target &T : Targets)
    if (isForeign(T) && !M.isInLibrary())
      showCourse(M, "free", isAimedAt(M, Pointer, T));
  erase_if(Targets, [](const Target &T) { return T.Object <= WildObject; });
  // With a choice the object may live on. Using it then is no less safe.
  for (const Target &T : Targets) {
    Object &O = M.object(T.Object);
    M.noteAccess({T.Object});
    if (O.Kind == Object::Pointee && !O.IsStorage)
      showCourse(M, "free", isAimedAt(M, Pointer, T));
    if (Pointer.Targets.size() > 1 && possibleTargets(M, Pointer).size() > 1)
      continue;
    if (O.Kind == Object::Heap)
      M.Now.Memory.erase(T.Object);
    else if (O.Kind == Object::Pointee)
      M.Now.edit(T.Object) = {.IsFreed = true};
  }
}

std::optional<std::string> knownText(Machine &M, const Target &T) {
  std::optional<int64_t> Start = positionOf(T);
  const Object &O = M.object(T.Object);
  if (!Start || *Start < 0 || !M.isAlive(T.Object) ||
      (O.Kind != Object::Constant && !O.isAllocated()))
    return std::nullopt;
  std::string Text;
  for (int64_t At = *Start * ByteBits; !O.Size || At < O.Size; At += ByteBits) {
    M.spend(1);
    Datum Byte = gather(
        M, O.Kind == Object::Constant
               ? readScalars(M, M.Now, T.Object, At, ByteBits, Reading::Integer)
               : loadAt(M, T.Object, At, ByteBits, Reading::Integer));
    if ((Byte.Kind != Datum::Integer && Byte.Kind != Datum::Repeated) ||
        Byte.IsSet || !isa<Constant>(Byte.Number) ||
        std::ssize(Text) > MaxCells)
      break;
    if (isZero(Byte))
      return Text;
    Text += char(*smallConstant(Byte.Number));
  }
  return std::nullopt;
}

} // namespace checkdp::lower
