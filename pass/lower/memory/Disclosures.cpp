// The operands of a release. Behind a pointer, a proof must cover all that the
// callee could read, while a counterexample may use only what it is sure to.

#include "pass/lower/memory/Storage.h"
#include "llvm/ADT/StringExtras.h"
#include <functional>

using namespace llvm;

namespace checkdp {
namespace {

/// How far behind a pointer an event may look, in numbers and in bytes.
constexpr int64_t MaxExcerpts = 16, MaxExcerptBytes = 256;

bool lists(const Function &F, StringRef Attribute, StringRef Name) {
  return is_contained(
      split(F.getFnAttribute(Attribute).getValueAsString(), '\n'), Name);
}

} // namespace

/// The body of a DP_RELEASE function is not analysed, so it must keep away from
/// the globals that matter.
void Storage::checkBody(unsigned Id) {
  const Function &Callee = *Releases[Id].Marked;
  const ReleaseSite &Site = Result.Releases[Id];
  assume(Result, "'" + Site.Callee +
                     "' publishes only its arguments, changes nothing that the "
                     "function reads, and returns nothing private");
  for (const Object &O : Aims.objects()) {
    const std::string &Name = O.Root.Root;
    if (O.Kind != Object::Global || !lists(Callee, UsesAttribute, Name))
      continue;
    StringRef Why;
    if (anyTrack(O, std::mem_fn(&Track::isPrivate)))
      Why = "is private";
    else if (anyTrack(O,
                      [](const Track &T) { return T.LastWrite.has_value(); }))
      Why = "the claimed function writes";
    else if (lists(Callee, AssignsAttribute, Name) && !tracksOf(O).empty())
      Why = "it changes and the claimed function reads";
    else
      continue;
    Faults.moveTo(Site.Where);
    Faults.refuse("'" + Site.Callee + "' is marked DP_RELEASE but uses '" +
                  Name + "', which " + Why +
                  "; pass the value as an argument, or drop DP_RELEASE so that "
                  "the body is checked");
  }
}

void Storage::refuseSecret(const Object &O, unsigned Column) {
  Faults.refuse("'" + placeOf(O, O.Shape.Columns[Column], std::nullopt).str() +
                "' is part of a private record and may be released, but it is "
                "not a number, so that cannot be modelled; release copies of "
                "the numbers instead");
}

void Storage::checkDisclosed(const Target &T) {
  const Object &O = *T.Base;
  for (auto [I, C] : enumerate(O.Shape.Columns)) {
    if (O.Secrets.contains(I) && T.covers(C))
      refuseSecret(O, I);
    if (O.Kind == Object::Global && C.Type.Kind == Leaf::Pointer && T.covers(C))
      Aims.checkReleasedPointers(O, C);
  }
  if (O.Kind == Object::Untracked)
    Faults.refuse("released memory holds a pointer whose target is not known, "
                  "which cannot be modelled; release an index instead");
}

void Storage::disclose(const Target &T, Objects &Seen,
                       SmallVectorImpl<Value *> &Into) {
  Object &O = *T.Base;
  if (!T.Span && !Seen.insert(&O).second)
    return;
  checkDisclosed(T);
  // The rest of an input is public, and a constant is known by its address.
  for (const Track *Part : tracksOf(O))
    if (O.Kind != Object::Constant && T.covers(*Part->Source))
      for (auto [Cell, Slot] : Part->Slots)
        Into.push_back(load(Slot));
  for (auto [Handle, Pointee] : O.Pointees)
    if (T.covers(O.Shape.Columns[Handle.first]))
      disclose({Pointee}, Seen, Into);
  for (const auto &[Index, Pointers] : O.Contents)
    if (T.covers(O.Shape.Columns[Index]))
      for (TargetId Id : Pointers.Targets)
        disclose({Aims.target(Id).Base}, Seen, Into);
}

unsigned Storage::addOperand(Operation &Call, Value *V,
                             ReleaseSite::Operand As) {
  Call.Operands.push_back(V);
  Result.Releases[Call.Id].Operands.push_back(std::move(As));
  return Call.Operands.size() - 1;
}

/// The number in a cell, counted from the pointer. Null if it tells nothing.
Value *Storage::excerpt(const Disclosure &D, const Cell &C, Value *IsRead) {
  auto Found = Columns.find({D.Memory.Base->Id, C.Column, 0});
  if (Found == Columns.end())
    return nullptr;
  const Track &T = *Found->second;
  bool IsFormatted = any_of(T.Accesses, [](const Track::Access &A) {
    return A.Kind == Track::Overwrite;
  });
  if (!T.Source->Type.isNumber() || IsFormatted ||
      (!T.isPrivate() && !T.LastWrite))
    return nullptr;
  Value *Index = Out.integer(C.Index);
  for (const auto &[Stride, Count] : D.Steps) {
    std::optional<unsigned> Along = T.Source->dimensionFor(Stride);
    if (!Along)
      return nullptr;
    Index = Out.add(
        Index, Out.mul(Count, Out.integer(T.Source->cellsIn(Stride, *Along))));
  }
  if (T.IsArray)
    return Out.op(Op::Read, {load(T.Slots.at(0)),
                             Out.select(IsRead, Index, Out.integer(0))});
  Value *Chosen = nullptr;
  for (auto [Cell, Slot] : T.Slots)
    if (Value *IsIt = Out.equal(Index, Out.integer(Cell));
        IsIt != Out.boolean(false))
      Chosen = Chosen ? Out.select(IsIt, load(Slot), Chosen) : load(Slot);
  bool HasEveryCell = std::ssize(T.Slots) == T.Source->numCells();
  return isa<Constant>(Index) || HasEveryCell ? Chosen : nullptr;
}

void Storage::addExcerpts(Operation &Call, const Disclosure &D) {
  const Layout &Shape = D.Memory.Base->Shape;
  int64_t Unit = std::max<int64_t>(D.Sure.Unit, 1), Ordinal = 0;
  int64_t End = D.Sure.Count || D.Sure.IsText ? MaxExcerptBytes
                                              : std::min(Unit, MaxExcerptBytes);
  Value *GoesOn = D.IsAimedAt;
  for (int64_t Byte = 0; Byte < End && Ordinal < MaxExcerpts; ++Byte) {
    const Column *There = Shape.columnAt(D.Memory.Anchor + Byte);
    std::optional<std::vector<Cell>> Cells =
        There ? Shape.cellsIn(D.Memory.Anchor + Byte, There->Type.Size)
              : std::nullopt;
    if (!Cells || !D.Memory.covers(*There))
      continue;
    if (D.Sure.IsText && Ordinal > 0 && There->Type.Size > 1)
      return;
    Value *IsRead = GoesOn;
    if (D.Sure.Count)
      IsRead = Out.both(
          IsRead, Out.less(Out.integer((Byte + There->Type.Size - 1) / Unit),
                           D.Sure.Count));
    if (IsRead == Out.boolean(false))
      return;
    ReleaseSite::Operand Shown = D.Position;
    Shown.IsRedundant = true;
    Shown.Cell = Ordinal++;
    Value *Number = excerpt(D, Cells->front(), IsRead);
    if (!Number && D.Sure.IsText)
      return;
    if (!Number)
      continue;
    if (IsRead != Out.boolean(true))
      Shown.HiddenBy = {
          addOperand(Call, Out.oneIf(Out.invert(IsRead)),
                     {.IsObservable = false, .IsRedundant = true})};
    addOperand(Call, Number, std::move(Shown));
    if (D.Sure.IsText)
      GoesOn = Out.both(
          GoesOn, Out.invert(Out.equal(Number, Out.zero(sortOf(Number)))));
  }
}

void Storage::expandRelease(unsigned Id) {
  if (Releases[Id].Marked)
    checkBody(Id);
  Faults.moveTo(Result.Releases[Id].Where);
  Out.moveTo(Releases[Id].Placeholder);
  Operation Call{Op::Release, Sort::None, {}, int(Id)};
  for (const Disclosure &D : Releases[Id].Arguments) {
    if (D.Number) {
      addOperand(Call, D.Number, D.Position);
      continue;
    }
    Objects Seen;
    SmallVector<Value *> Contents;
    disclose(D.Memory, Seen, Contents);
    for (Value *V : Contents) {
      Sort Type = sortOf(V);
      Value *Blank = isArray(Type) ? Out.op(Op::Fill, Out.zero(elementOf(Type)))
                                   : Out.zero(Type);
      addOperand(Call, Out.select(D.IsAimedAt, V, Blank),
                 {.Argument = D.Position.Argument, .IsObservable = false});
    }
    if (!Contents.empty())
      addExcerpts(Call, D);
  }
  Out.create(Call);
  Releases[Id].Placeholder->eraseFromParent();
}

} // namespace checkdp
