// What crosses the function's boundary: inputs, releases and outputs.

#include "pass/lower/memory/Storage.h"
#include <cmath>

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

bool Storage::isPrivate(const Object &O) {
  return any_of(tracksOf(O), [](const Track *T) { return T->isPrivate(); }) ||
         any_of(O.Pointees,
                [&](const auto &Entry) { return isPrivate(*Entry.second); });
}

void Storage::addInputs(Object &O) {
  auto Add = [&](const Track &T, int64_t Cell, Input In) {
    InputIds[{&T, Cell}] = Result.Inputs.size();
    Result.Inputs.push_back(std::move(In));
  };
  if (auto Flag = NullFlags.find(&O); Flag != NullFlags.end()) {
    Place Pointer = placeOf(*O.Parent, O.Parent->Shape.Columns[O.Handle.Column],
                            O.Handle.Index);
    if (isPrivate(O) || Followed.contains(&O))
      assume(Result, "'" + Pointer.str() + "' is not a null pointer");
    else
      Add(*Flag->second, 0,
          {.Source = Pointer,
           .Type = Sort::Int,
           .Range = {1, false},
           .IsNullFlag = true});
  }
  for (const Track *T : tracksOf(O)) {
    if (O.Parent && (O.Parent->Kind != Object::Parameter ||
                     O.Parent->Shape.Columns.size() > 1))
      assume(Result, "pointers in fields and globals lead to memory that "
                     "overlaps nothing else");
    for (auto [Cell, Slot] : T->Slots) {
      Input In{placeOf(*T, Cell), T->IsArray ? arrayOf(T->Type) : T->Type,
               T->Range, T->Private, T->RecordCells};
      if (auto Rule = T->PrivateCells.find(Cell); Rule != T->PrivateCells.end())
        In.Private = Rule->second;
      if (!T->IsArray)
        In.Initial = initialNumber(*T, Cell);
      Add(*T, Cell, std::move(In));
    }
  }
  for (auto [Handle, Pointee] : O.Pointees)
    addInputs(*Pointee);
}

void Storage::disclose(const Target &T, Objects &Seen,
                       SmallVectorImpl<Value *> &Into) {
  Object &O = *T.Base;
  if (!T.Span && !Seen.insert(&O).second)
    return;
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

void Storage::expandRelease(unsigned Id) {
  Out.moveTo(Releases[Id].Placeholder);
  Operation Call{Op::Release, Sort::None, {}, int(Id)};
  for (const Disclosure &D : Releases[Id].Arguments) {
    if (D.Number) {
      Call.Operands.push_back(D.Number);
    } else {
      Objects Seen;
      SmallVector<Value *> Contents;
      disclose(D.Memory, Seen, Contents);
      for (Value *V : Contents) {
        Sort Type = sortOf(V);
        Value *Blank = isArray(Type)
                           ? Out.op(Op::Fill, Out.zero(elementOf(Type)))
                           : Out.zero(Type);
        Call.Operands.push_back(Out.select(D.IsAimedAt, V, Blank));
      }
    }
    Result.Releases[Id].Operands.resize(Call.Operands.size(), D.Position);
  }
  Out.create(Call);
  Releases[Id].Placeholder->eraseFromParent();
}

/// The tracks whose writes release `T`.
std::vector<const Track *> Storage::writersOf(const Track &T) {
  Object::KindType Kind = T.Owner->Kind;
  if (T.IsScratch || (Kind != Object::Global && Kind != Object::Pointee &&
                      Kind != Object::Result))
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

void Storage::addOutputs() {
  for (auto [Key, T] : Columns) {
    std::vector<const Track *> Writers = writersOf(*T);
    if (Writers.empty())
      continue;
    Location Where = Writers.front()->LastWrite.value_or(Location());
    int First = int(Result.Outputs.size());
    Out.moveTo(Exit);
    for (auto [Cell, Slot] : T->Slots) {
      Operation Mark{Op::Note, Sort::None, {load(Slot)}, PointerNote};
      if (T->Source->Type.isNumber()) {
        Mark.Code = Op::Output;
        Mark.Id = int(Result.Outputs.size());
        Result.Outputs.push_back({placeOf(*T, Cell), Where});
      }
      setLocation(Out.create(Mark), Where);
    }
    if (T->isPrivate())
      noteWrites(Writers, First);
  }
  Exit->eraseFromParent();
}

} // namespace checkdp
