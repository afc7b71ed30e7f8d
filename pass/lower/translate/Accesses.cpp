// Loads and stores, as reads and writes of the cells that they cover.

#include "pass/lower/translate/Translator.h"
#include "llvm/ADT/SetOperations.h"

using namespace llvm;

namespace checkdp {

void Translator::refusePunning() {
  Faults.refuse("memory is used as a type that it was not declared with, as "
                "through a union or a pointer cast, which cannot "
                "be modelled; use fields of ordinary types");
}

/// The targets that an access may have. It is assumed not to be through null.
std::vector<TargetId> Translator::reachable(const Datum &Pointer) {
  if (Pointer.Targets.contains(PointsTo::UntrackedTarget))
    Faults.refuse("a pointer that came from an array of pointers or from a "
                  "call is followed, which cannot be modelled; pass the data "
                  "as one flat array");
  return {Pointer.Targets.upper_bound(PointsTo::UntrackedTarget),
          Pointer.Targets.end()};
}

std::vector<Cell> Translator::cellsAt(const Target &T, int64_t Bytes) {
  const Layout &Shape = T.Base->Shape;
  std::optional<std::vector<Cell>> Cells = Shape.cellsIn(T.Anchor, Bytes);
  if (Shape.Columns.empty() && !Shape.Size)
    Faults.refuse("memory of no declared type is accessed, as behind a 'void "
                  "*', which cannot be modelled; declare the pointer's type");
  else if (Shape.Size && (T.Anchor < 0 || T.Anchor >= Shape.Size))
    Faults.refuse("this access is outside its object");
  else if (Shape.Size && T.Anchor && !T.Span && T.Anchor + Bytes > Shape.Size)
    Faults.refuse(
        "memory is copied or cleared through a constant pointer into "
        "its middle, which cannot be modelled; index the array itself");
  else if (!Cells && Bytes > MaxCells)
    Faults.refuse("more than " + Twine(MaxCells) +
                  " numbers are copied at once; pass a pointer instead");
  else if (!Cells)
    refusePunning();
  return Cells.value_or(std::vector<Cell>());
}

/// A pointer to a whole record may walk from its first array into the next
/// field, whereas one into that array may not.
void Translator::checkStaysInArray(const Target &T, const Column &C,
                                   unsigned Dimension) {
  if ((T.Span || T.Anchor || T.Base->mayBeUsedWhole()) &&
      T.Base->Shape.hasNeighbour(
          C, Dimension, [&](const Column &Other) { return T.covers(Other); }))
    Faults.refuse("a pointer that may be to a whole struct is stepped through "
                  "its fields, which cannot be modelled; index the array in "
                  "the struct by its name");
}

Value *Translator::indexOf(const Datum &Pointer, TargetId Id, const Cell &C) {
  Target T = Aims.target(Id);
  const Column &Source = T.Base->Shape.Columns[C.Column];
  Value *Index = Out.integer(0);
  bool LeavesFirst = !Source.Dimensions.empty() &&
                     (C.Index < 0 || (Source.cellsPerStep(0) &&
                                      C.Index >= Source.cellsPerStep(0)));
  for (auto [Stride, Count] : reverse(Pointer.stepsAt(Id))) {
    std::optional<unsigned> Along = Source.dimensionFor(Stride);
    if (Count == Out.integer(0))
      continue;
    if (Along) {
      checkStaysInArray(T, Source, *Along);
      Index = Out.add(
          Index, Out.mul(Count, Out.integer(Source.cellsIn(Stride, *Along))));
      LeavesFirst |= *Along == 0;
    } else if (Stride != T.Base->Shape.Size) {
      // A whole object is an array of one, so its subscript can only be zero.
      Faults.refuse("a pointer is stepped through memory that is not an array "
                    "of its type, which cannot be modelled; index the array "
                    "itself");
    }
  }
  if (LeavesFirst && Source.Steps.front().Kind == PathStep::Each)
    Memory.markSubscripted(*T.Base);
  return Out.add(Index, Out.integer(C.Index));
}

/// Null where the arrays of a column follow one another without a gap.
Value *Translator::staysInRecord(const Datum &Pointer, TargetId Id,
                                 const Cell &C) {
  const Column &Source = Aims.target(Id).Base->Shape.Columns[C.Column];
  Value *Stays = nullptr;
  for (unsigned D = 1; D < Source.Dimensions.size(); ++D) {
    auto [Extent, Stride] = Source.Dimensions[D];
    int64_t Cells = Source.cellsPerStep(D - 1);
    if (!Cells || Extent * Stride == Source.Dimensions[D - 1].Stride)
      continue;
    Value *Inner = Out.integer((C.Index % Cells + Cells) % Cells);
    for (auto [Bytes, Count] : Pointer.stepsAt(Id))
      if (unsigned Along = Source.dimensionFor(Bytes).value_or(0); Along >= D)
        Inner = Out.add(
            Inner, Out.mul(Count, Out.integer(Source.cellsIn(Bytes, Along))));
    Value *Fits = Out.both(Out.op(Op::Le, {Out.integer(0), Inner}),
                           Out.less(Inner, Out.integer(Cells)));
    Stays = Stays ? Out.both(Stays, Fits) : Fits;
  }
  return Stays;
}

Datum Translator::readCell(const Datum &Pointer, TargetId Id, const Cell &C) {
  Object &O = *Aims.target(Id).Base;
  Datum D{O.Shape.Columns[C.Column].Type};
  Value *Index = indexOf(Pointer, Id, C);
  auto Read = [&](int64_t Part) {
    Value *IsInside = staysInRecord(Pointer, Id, C);
    Track &From = Memory.column(O, C.Column, Part);
    Value *Number = Memory.access(From, Track::Read, Index);
    From.Accesses.back().IsInside = IsInside;
    return Number;
  };
  if (D.Type.Kind == Leaf::Pointer) {
    Aim Any = Aims.contentsOf(O, C, Pointer.Steps.empty());
    D = pointerTo(Any.Targets, O.isInput() ? nullptr : Read(0));
    for (int64_t Stride : Any.Strides)
      D.Steps[Stride] = Read(Stride);
  } else if (D.Type.isNumber()) {
    D.Number = Read(0);
    D.IsSigned = Memory.column(O, C.Column).Range.IsSigned;
    if (const Column &Source = O.Shape.Columns[C.Column]; Source.FirstBit) {
      D.FirstBit = *Source.FirstBit;
      D.Width = Source.Range.Bits;
    }
  } else {
    D.Number = Out.integer(0);
  }
  D.Offset = C.Offset;
  return D;
}

void Translator::writeCell(const Datum &Pointer, TargetId Id, const Cell &C,
                           const Datum &D) {
  Object &O = *Aims.target(Id).Base;
  if (O.Kind == Object::Constant)
    return Faults.refuse("a constant or a string literal is written to");
  if (D.Type.Kind == Leaf::Pointer && O.isInput() &&
      (O.follows(C.Column) || Aims.countVariables(O.Contents[C.Column]) != 0))
    return Faults.refuse(
        "a pointer is stored where the caller can see it, which cannot be "
        "modelled; store an index instead");
  if (O.Kind == Object::Result && any_of(D.Targets, [&](TargetId Returned) {
        Object::KindType Kind = Aims.target(Returned).Base->Kind;
        return Kind == Object::Local || Kind == Object::Untracked;
      }))
    return Faults.refuse(
        "the function returns new or unknown memory, which cannot be "
        "modelled; write to an array that the caller passes");
  Value *Index = indexOf(Pointer, Id, C);
  Value *IsHere = reachable(Pointer).size() == 1 ? Out.boolean(true)
                                                 : isAimedAt(Pointer, Id);
  auto Write = [&](Track &To, Value *New) {
    if (IsHere != Out.boolean(true))
      New = Out.select(IsHere, New, Memory.access(To, Track::Read, Index));
    Value *IsInside = staysInRecord(Pointer, Id, C);
    Memory.access(To, Track::Write, Index, New);
    To.Accesses.back().Happens = IsHere;
    To.Accesses.back().IsInside = IsInside;
  };
  Track &Main = Memory.column(O, C.Column, 0, D.IsSigned);
  Write(Main, view(D, Main.Range.IsSigned));
  if (D.Type.Kind != Leaf::Pointer)
    return;
  const Aim &Expected = O.Contents[C.Column];
  for (int64_t Stride : Expected.Strides)
    Write(Memory.column(O, C.Column, Stride),
          D.Steps.contains(Stride) ? D.Steps.at(Stride) : Out.integer(0));
  if (!set_is_subset(D.Targets, Expected.Targets) ||
      any_of(make_first_range(D.Steps), [&](int64_t Stride) {
        return !Expected.Strides.contains(Stride);
      }))
    Faults.refuse("pointers are copied in bulk, which cannot be modelled; "
                  "assign them one at a time");
}

Bundle Translator::load(const Datum &Pointer, int64_t Bytes) {
  std::optional<Bundle> Contents;
  for (TargetId Id : reachable(Pointer)) {
    Bundle Here;
    for (const Cell &C : cellsAt(Aims.target(Id), Bytes))
      Here.push_back(readCell(Pointer, Id, C));
    if (!Contents) {
      Contents = std::move(Here);
    } else if (equal(Here, *Contents, [](const Datum &A, const Datum &B) {
                 return A.Type == B.Type && A.Offset == B.Offset &&
                        A.FirstBit == B.FirstBit && A.Width == B.Width &&
                        (!A.Width || A.IsSigned == B.IsSigned);
               })) {
      for (auto [New, Old] : zip(Here, *Contents))
        Old = choose(isAimedAt(Pointer, Id), New, Old);
    } else {
      refusePunning();
    }
  }
  return Contents.value_or(Bundle());
}

void Translator::store(const Datum &Pointer, int64_t Bytes,
                       const Bundle &Contents) {
  for (TargetId Id : reachable(Pointer)) {
    const Layout &Shape = Aims.target(Id).Base->Shape;
    const Datum *Next = Contents.begin();
    for (const Cell &C : cellsAt(Aims.target(Id), Bytes)) {
      const Column &To = Shape.Columns[C.Column];
      while (Next != Contents.end() && Next->Offset < C.Offset &&
             Next->Offset + Next->Type.Size <= C.Offset)
        ++Next;
      // LLVM's type for a local may spell out padding that the source lacks.
      if (!To.Declared &&
          (Next == Contents.end() || Next->Offset >= C.Offset + To.Type.Size) &&
          To.Type.Size == 1)
        continue;
      if (Next != Contents.end() && (To.FirstBit || Next->Width)) {
        writeCell(Pointer, Id, C, bitsFor(To, C.Offset, Contents));
        continue;
      }
      if (Next == Contents.end() || Next->Offset != C.Offset ||
          Next->Type != To.Type || To.Type.Kind == Leaf::Opaque ||
          sortOf(Next->Number) == Sort::Bool)
        return refusePunning();
      writeCell(Pointer, Id, C, *Next);
    }
  }
}

void Translator::reset(Object &O, bool ToZero) {
  for (auto [I, C] : enumerate(O.Shape.Columns))
    if (C.Type.Kind != Leaf::Opaque) {
      Track &T = Memory.column(O, I);
      Memory.access(T, Track::Fill, nullptr,
                    ToZero ? Out.zero(T.Type) : nullptr);
      for (int64_t Stride :
           ToZero ? O.Contents[I].Strides : std::set<int64_t>())
        Memory.access(Memory.column(O, I, Stride), Track::Fill, nullptr,
                      Out.integer(0));
    }
}

void Translator::visitStore(const StoreInst &Store) {
  const Value *Stored = Store.getValueOperand();
  Datum Pointer = datumOf(Store.getPointerOperand());
  int64_t Bytes = leafOf(Stored->getType(), Sizes).Size;
  const auto *Variable = dyn_cast<AllocaInst>(Store.getPointerOperand());
  if (Variable && isIndeterminate(Stored) && Stored->hasOneUse() &&
      Stored == Store.getPrevNode() &&
      Stored->getType() == Variable->getAllocatedType())
    return reset(*Aims.target(*Pointer.Targets.begin()).Base, false);
  store(Pointer, Bytes, bundleOf(Stored));
}

} // namespace checkdp
