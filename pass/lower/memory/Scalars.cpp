#include "pass/lower/memory/Scalars.h"
#include "pass/lower/memory/Initial.h"

using namespace llvm;

namespace checkdp::lower {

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

} // namespace checkdp::lower
