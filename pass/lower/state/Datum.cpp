#include "pass/lower/state/Datum.h"
#include <cassert>

using namespace llvm;

namespace checkdp::lower {

SmallVector<Value **, 4> Datum::leaves() {
  if (isUniform())
    return {};
  SmallVector<Value **, 4> All{&Number};
  if (IsSet)
    All.push_back(&IsSet);
  for (Target &T : Targets)
    for (Subscript &Step : T.Steps)
      All.push_back(&Step.Count);
  return All;
}

Piece Piece::slice(int64_t Begin, int64_t Length) const {
  assert(Begin >= 0 && Length > 0 && Begin + Length <= Size);
  Piece Part{Length, Skip + Begin, Whole};
  // Equal bits get equal pieces, whatever they were cut from.
  if (Whole.isUniform() || Whole.Kind == Datum::Repeated) {
    Part.Skip = Whole.isUniform() ? 0 : Part.Skip % ByteBits;
    Part.Whole.Size = Part.Skip + Length;
  }
  return Part;
}

Bits::Bits(Datum Whole) {
  int64_t Length = Whole.Size;
  append(Piece{Length, 0, std::move(Whole)});
}

const Datum *Bits::whole() const {
  return Pieces.size() == 1 && Pieces[0].isWhole() ? &Pieces[0].Whole : nullptr;
}

void Bits::append(Piece Next) {
  if (Next.Size == 0)
    return;
  Size += Next.Size;
  if (Piece *Last = Pieces.empty() ? nullptr : &Pieces.back()) {
    if (Last->Whole.Kind == Datum::Unset && Next.Whole.Kind == Datum::Unset) {
      Last->Whole.Size = Last->Size += Next.Size;
      return;
    }
    if (Last->Skip + Last->Size == Next.Skip && Last->Whole == Next.Whole) {
      Last->Size += Next.Size;
      return;
    }
  }
  Pieces.push_back(std::move(Next));
}

void Bits::append(const Bits &Next) {
  for (const Piece &Each : Next.Pieces)
    append(Each);
}

Bits Bits::slice(int64_t Begin, int64_t Length) const {
  assert(Begin >= 0 && Length >= 0 && Begin + Length <= Size);
  Bits Part;
  int64_t At = 0;
  for (const Piece &Each : Pieces) {
    int64_t From = std::max(At, Begin);
    int64_t To = std::min(At + Each.Size, Begin + Length);
    if (From < To)
      Part.append(Each.slice(From - At, To - From));
    At += Each.Size;
  }
  return Part;
}

Bits Bits::replaced(int64_t Begin, const Bits &Part) const {
  Bits New = slice(0, Begin);
  New.append(Part);
  New.append(slice(New.size(), Size - New.size()));
  return New;
}

} // namespace checkdp::lower
