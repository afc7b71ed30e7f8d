#include "pass/lower/evaluate/Slots.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Names.h"
#include "pass/lower/memory/Scalars.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

void addDiffering(Slot Whole, ArrayRef<Bits> Sides, bool TakesAll,
                  std::vector<Slot> &Into) {
  if (!TakesAll && all_equal(Sides))
    return;
  int64_t Begin = 0;
  for (int64_t End : commonCuts(Sides)) {
    Bits First = Sides.front().slice(Begin, End - Begin);
    if (TakesAll || any_of(Sides.drop_front(), [&](const Bits &Other) {
          return Other.slice(Begin, End - Begin) != First;
        }))
      Into.push_back(
          {Whole.Kind, Whole.Owner, Whole.Offset + Begin, End - Begin});
    Begin = End;
  }
}

/// The ranges in which some side has a piece that another lacks. Each holds
/// whole pieces of every side.
std::vector<std::pair<int64_t, int64_t>>
unevenRanges(ArrayRef<const Contents *> Sides, bool TakesAll) {
  std::vector<std::pair<int64_t, int64_t>> Ranges, Merged;
  for (const Contents *Side : Sides)
    for (const auto &[At, P] : Side->Scalars)
      if (TakesAll || any_of(Sides, [&](const Contents *Other) {
            auto Twin = Other->Scalars.find(At);
            return Twin == Other->Scalars.end() || Twin->second != P;
          }))
        Ranges.emplace_back(At, At + P.Size);
  llvm::sort(Ranges);
  for (auto [Begin, End] : Ranges)
    if (!Merged.empty() && Begin < Merged.back().second)
      Merged.back().second = std::max(Merged.back().second, End);
    else
      Merged.emplace_back(Begin, End);
  return Merged;
}

void addObjectSlots(Machine &M, ObjectId Id, ArrayRef<const Path *> All,
                    std::vector<Slot> &Into) {
  static const Contents Untouched;
  SmallVector<const Path *, 4> Having;
  SmallVector<const Contents *, 4> Sides;
  for (const Path *Each : All) {
    const Contents *Held = Each->find(Id);
    if (Held ? Held->IsFreed : M.object(Id).isAllocated())
      continue;
    Having.push_back(Each);
    Sides.push_back(Held ? Held : &Untouched);
  }
  bool IsPartial = Having.size() < All.size();
  if (!IsPartial && all_equal(Sides))
    return;
  for (auto [Begin, End] : unevenRanges(Sides, IsPartial)) {
    Reading As = Reading::Bytes;
    for (const Contents *Side : Sides)
      if (auto P = Side->Scalars.find(Begin);
          P != Side->Scalars.end() && P->second.Size == End - Begin)
        As = std::max(As, readingOf(P->second));
    SmallVector<Bits, 4> Held;
    for (const Path *Each : Having)
      Held.push_back(readScalars(M, *Each, Id, Begin, End - Begin, As));
    M.spend(std::ssize(Held));
    addDiffering({Slot::Scalar, Id, Begin}, Held, IsPartial, Into);
  }
  for (auto [Index, Own] : enumerate(M.object(Id).columns())) {
    auto ValueIn = [&](const Contents *Side) {
      auto Found = Side->Columns.find(Index);
      return Found == Side->Columns.end() ? std::nullopt
                                          : std::optional(Found->second);
    };
    if (!Own.IsRetired && any_of(Sides, [&](const Contents *Side) {
          return ValueIn(Side) !=
                 (IsPartial ? std::nullopt : ValueIn(Sides.front()));
        }))
      Into.push_back({Slot::Column, Id, int64_t(Index), Own.Cells.Size});
  }
}

Description describe(Machine &M, const Slot &At) {
  if (At.Kind == Slot::Register)
    return {};
  bool IsColumn = At.Kind == Slot::Column;
  return describe(M, At.Owner,
                  IsColumn
                      ? M.object(At.Owner).columns()[At.Offset].Cells.Offset
                      : At.Offset,
                  IsColumn);
}

} // namespace

bool Slot::overlaps(const Slot &Other) const {
  if (Kind != Other.Kind || Owner != Other.Owner)
    return false;
  return Kind == Column ? Offset == Other.Offset
                        : Offset < Other.Offset + Other.Size &&
                              Other.Offset < Offset + Size;
}

std::vector<Slot> differingSlots(Machine &M, ArrayRef<const Path *> All) {
  std::vector<Slot> Found;
  std::set<ObjectId> Changed;
  const Path &First = *All.front();
  for (const Path *Other : All.drop_front()) {
    M.spend(int64_t(First.Memory.size()) / 16);
    SmallVector<std::pair<ObjectId, std::shared_ptr<Contents>>> Uneven;
    std::set_symmetric_difference(First.Memory.begin(), First.Memory.end(),
                                  Other->Memory.begin(), Other->Memory.end(),
                                  std::back_inserter(Uneven));
    for (const auto &Entry : Uneven)
      Changed.insert(Entry.first);
  }
  for (ObjectId Id : Changed)
    addObjectSlots(M, Id, All, Found);
  for (const auto &[Key, Own] : First.Registers) {
    SmallVector<Bits, 4> Held;
    for (const Path *Each : All)
      if (auto Twin = Each->Registers.find(Key); Twin != Each->Registers.end())
        Held.push_back(Twin->second);
    if (Held.size() == All.size())
      addDiffering({Slot::Register, Key}, Held, /*TakesAll=*/false, Found);
  }
  return Found;
}

std::optional<Bits> readSlot(Machine &M, const Path &In, const Slot &At) {
  if (At.Kind == Slot::Register)
    return In.Registers.at(At.Owner).slice(At.Offset, At.Size);
  const Contents *Held = In.find(At.Owner);
  if (Held ? Held->IsFreed : M.object(At.Owner).isAllocated())
    return std::nullopt;
  if (At.Kind == Slot::Column)
    return columnValue(M, In, At.Owner, At.Offset);
  return readScalars(M, In, At.Owner, At.Offset, At.Size, Reading::Bytes);
}

void writeSlot(Path &In, const Slot &At, const Datum &Value) {
  assert(Value.Size == At.Size);
  if (At.Kind == Slot::Register)
    In.Registers[At.Owner] =
        In.Registers.at(At.Owner).replaced(At.Offset, Value);
  else if (At.Kind == Slot::Column)
    In.edit(At.Owner).Columns[At.Offset] = Value;
  else
    writeScalars(In.edit(At.Owner), At.Offset, Value);
}

Datum slotShape(Machine &M, const Slot &At, ArrayRef<Datum> All) {
  if (At.Kind == Slot::Column)
    return columnShape(M, At.Owner, At.Offset, All);
  bool HasInteger =
      any_of(All, [](const Datum &D) { return D.Kind == Datum::Integer; });
  return commonShape(M, All,
                     HasInteger ? describe(M, At).IsSigned : std::nullopt);
}

Datum castSlot(Machine &M, const Slot &At, const Datum &Value,
               const Datum &Shape) {
  return At.Kind == Slot::Column ? castColumn(M, At.Owner, Value, Shape)
                                 : castTo(M, Value, Shape);
}

void nameSlot(Machine &M, const Slot &At, const Datum &Value,
              const BasicBlock *Join) {
  auto IsNew = [&](const llvm::Value *V) {
    return isa<PHINode>(V) && cast<PHINode>(V)->getParent() == Join;
  };
  std::string Name = Value.isUniform() ? "" : describe(M, At).Name;
  if (Name.empty())
    return;
  if (Value.Kind != Datum::Pointer && IsNew(Value.Number))
    setSourceName(Value.Number, Name);
  for (const Target &T : Value.Targets)
    for (const Subscript &Step : T.Steps)
      if (IsNew(Step.Count))
        setSourceName(Step.Count, "index(" + Name + ")");
}

void collectGarbage(Machine &M, Path &In, ObjectId First) {
  std::set<ObjectId> Unseen;
  SmallVector<const Contents *> Work;
  for (const auto &[Id, Held] : In.Memory)
    if (Id >= First && M.object(Id).Kind == Object::Heap)
      Unseen.insert(Id);
    else
      Work.push_back(Held.get());
  auto See = [&](ObjectId Id) {
    if (Unseen.erase(Id))
      Work.push_back(In.find(Id));
  };
  auto Follow = [&](const Datum &D) {
    for (const Target &T : D.Targets)
      See(T.Object);
  };
  for (const Region &Each : In.Exposed)
    See(Each.Object);
  for (const Bits &Held : make_second_range(In.Registers))
    for (const Piece &P : Held.pieces())
      Follow(P.Whole);
  while (!Work.empty() && !Unseen.empty()) {
    const Contents *Held = Work.pop_back_val();
    for (const Piece &P : make_second_range(Held->Scalars))
      Follow(P.Whole);
    for_each(make_second_range(Held->Columns), Follow);
  }
  for (ObjectId Id : Unseen)
    In.Memory.erase(Id);
}

} // namespace checkdp::lower
