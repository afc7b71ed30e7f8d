// What crosses the function's boundary: inputs and outputs.

#include "pass/lower/memory/Storage.h"
#include <cmath>
#include <functional>

using namespace llvm;

namespace checkdp {
namespace {

std::optional<Rational> initialNumber(const Track &T, int64_t Cell) {
  Constant *Known = T.Owner->initialValue(*T.Source, Cell);
  if (auto *Whole = dyn_cast_or_null<ConstantInt>(Known))
    return wrapInteger(Whole->getSExtValue(), T.Range.Bits, T.Range.IsSigned);
  auto *Real = dyn_cast_or_null<ConstantFP>(Known);
  if (Real && std::isfinite(modelConstant(Real->getValueAPF())))
    return simplestFraction(modelConstant(Real->getValueAPF()));
  return std::nullopt;
}

/// Whether the two are columns of one array of records.
bool shareArray(const Place &A, const Place &B) {
  for (auto [Mine, Theirs] : zip(A.Steps, B.Steps)) {
    if (Mine != Theirs)
      return false;
    if (Mine.Kind == PathStep::Each)
      return true;
  }
  return false;
}

/// Whether the pointers in a column are told apart by their targets alone, as
/// null, string literals and one other are.
bool isPlainChoice(Object &O, unsigned Column, const PointsTo &Aims) {
  const Aim &Any = O.Contents[Column];
  return Aims.countVariables(Any).value_or(2) <= 1 &&
         (O.isInput() || Any.Targets.size() > 1);
}

} // namespace

Place Storage::placeOf(const Object &O, const Column &C,
                       std::optional<int64_t> Cell) const {
  Place Local{Place::Parameter, "", C.Steps};
  Place Whole = O.Root;
  if (O.Parent) {
    const Column &Holder = O.Parent->Shape.Columns[O.Handle.Column];
    Whole = placeOf(*O.Parent, Holder, O.Handle.Index);
    if (!Subscripted.contains(&O))
      Local.Steps.front() = {Holder.Declared->IsReference ? PathStep::Referee
                                                          : PathStep::Pointee};
  }
  append_range(Whole.Steps, Cell ? Local.at(*Cell).Steps : Local.Steps);
  return Whole;
}

Place Storage::placeOf(const Track &T, int64_t Cell) const {
  return placeOf(*T.Owner, *T.Source,
                 T.IsArray ? std::nullopt : std::optional(Cell));
}

bool Storage::anyTrack(const Object &O,
                       function_ref<bool(const Track &)> Test) {
  return any_of(tracksOf(O), [&](const Track *T) { return Test(*T); }) ||
         any_of(O.Pointees, [&](const auto &Entry) {
           return anyTrack(*Entry.second, Test);
         });
}

void Storage::addInputs(Object &O) {
  auto Add = [&](const Track &T, int64_t Cell, Input In) {
    InputIds[{&T, Cell}] = Result.Inputs.size();
    Result.Inputs.push_back(std::move(In));
  };
  if (auto Flag = NullFlags.find(&O); Flag != NullFlags.end()) {
    Place Pointer = placeOf(*O.Parent, O.Parent->Shape.Columns[O.Handle.Column],
                            O.Handle.Index);
    if (anyTrack(O, std::mem_fn(&Track::isPrivate)) || Followed.contains(&O))
      assume(Result, "'" + Pointer.str() + "' is not a null pointer");
    else
      Add(*Flag->second, 0,
          {.Source = Pointer,
           .Type = Sort::Int,
           .Range = {1, false},
           .IsNullFlag = true});
  }
  for (const Track *T : tracksOf(O)) {
    if (!T->Source->Type.isNumber())
      continue;
    if (O.Parent && (O.Parent->Kind != Object::Parameter ||
                     O.Parent->Shape.Columns.size() > 1))
      assume(Result, "pointers in fields and globals lead to memory that "
                     "overlaps nothing else");
    for (auto [Cell, Slot] : T->Slots) {
      Input In{placeOf(*T, Cell), T->IsArray ? arrayOf(T->Type) : T->Type,
               T->Range, T->Private, T->RecordCells};
      if (auto Rule = T->PrivateCells.find(Cell);
          !T->IsArray && Rule != T->PrivateCells.end())
        In.Private = Rule->second;
      if (!T->IsArray)
        In.Initial = initialNumber(*T, Cell);
      Add(*T, Cell, std::move(In));
    }
    for (auto [Cell, Rule] : T->PrivateCells)
      if (T->IsArray) {
        CellInputIds[{T, Cell}] = Result.Inputs.size();
        Result.Inputs.push_back(
            {placeOf(O, *T->Source, Cell), T->Type, T->Range, Rule});
      }
  }
  for (auto [Handle, Pointee] : O.Pointees)
    addInputs(*Pointee);
}

/// A pointer that is never subscripted leads to one element.
Column Storage::usedPart(const Track &T) const {
  Column Used = *T.Source;
  if (T.Owner->Parent && Used.Steps.front().Kind == PathStep::Each &&
      !Subscripted.contains(T.Owner))
    Used.Dimensions.front().Extent = 1;
  return Used;
}

/// An array that is only partly work space is refused.
bool Storage::isScratch(const Track &T, int64_t Cell) {
  Column Used = usedPart(T);
  int64_t First = Used.offsetOf(Cell), Last = First;
  if (T.IsArray)
    Last = Used.numCells() ? Used.offsetOf(Used.numCells() - 1) : INT64_MAX - 1;
  bool Overlaps = false;
  for (auto [Begin, End] : T.Scratch) {
    if (Begin <= First && Last < End)
      return true;
    Overlaps |= First < End && Begin <= Last;
  }
  if (Overlaps) {
    Faults.moveTo(T.LastWrite.value_or(Location()));
    Faults.refuse("DP_SCRATCH names only part of '" + placeOf(T, Cell).str() +
                  "', which cannot be modelled; name all of the array, or pass "
                  "the work space as a parameter of its own");
  }
  return false;
}

/// The tracks whose writes release `T`.
std::vector<const Track *> Storage::writersOf(const Track &T) {
  Object::KindType Kind = T.Owner->Kind;
  if (Kind != Object::Global && Kind != Object::Pointee &&
      Kind != Object::Result)
    return {};
  std::vector<const Track *> Writers;
  if (T.LastWrite)
    Writers.push_back(&T);
  if (!T.isPrivate())
    return Writers;
  // An array that is written is released whole, with every field.
  Place Mine = placeOf(*T.Owner, *T.Source, std::nullopt);
  for (const Track *Other : tracksOf(*T.Owner))
    if (Other != &T && Other->LastWrite &&
        shareArray(Mine, placeOf(*T.Owner, *Other->Source, std::nullopt)))
      Writers.push_back(Other);
  return Writers;
}

/// Private data is not released by a write that turns out to be dead code.
void Storage::noteWrites(ArrayRef<const Track *> Writers, int FirstOutput) {
  auto Note = [&](Instruction *Before, Value *Happens) {
    Out.moveTo(Before);
    Out.create({Op::Note,
                Sort::None,
                {Happens, Out.integer(FirstOutput),
                 Out.integer(Result.Outputs.size())},
                WriteNote});
  };
  Note(Exit, Out.boolean(false));
  for (const Track *Writer : Writers)
    for (const Track::Access &A : Writer->Accesses)
      if (A.Kind != Track::Read)
        Note(A.Placeholder, A.Happens ? &*A.Happens : Out.boolean(true));
}

void Storage::checkNoSecretBeside(const Track &Written) {
  const Object &O = *Written.Owner;
  for (unsigned Column : O.Secrets)
    if (Written.LastWrite &&
        shareArray(placeOf(O, *Written.Source, std::nullopt),
                   placeOf(O, O.Shape.Columns[Column], std::nullopt))) {
      Faults.moveTo(*Written.LastWrite);
      refuseSecret(O, Column);
    }
}

void Storage::addOutputs() {
  for (auto [Key, T] : Columns) {
    std::vector<const Track *> Writers = writersOf(*T);
    if (Writers.empty())
      continue;
    Location Where = Writers.front()->LastWrite.value_or(Location());
    int First = int(Result.Outputs.size());
    Out.moveTo(Exit);
    for (auto [Cell, Slot] : T->Slots) {
      if (isScratch(*T, Cell))
        continue;
      checkNoSecretBeside(*T);
      Operation Mark{Op::Note, Sort::None, {load(Slot)}, PointerNote};
      bool IsNumber = T->Source->Type.isNumber();
      if (IsNumber || isPlainChoice(*T->Owner, std::get<1>(Key), Aims)) {
        Mark.Code = Op::Output;
        Mark.Id = int(Result.Outputs.size());
        Result.Outputs.push_back({placeOf(*T, Cell), Where, {}, IsNumber});
      }
      setLocation(Out.create(Mark), Where);
    }
    if (T->isPrivate())
      noteWrites(Writers, First);
  }
  Exit->eraseFromParent();
}

} // namespace checkdp
