#include "pass/lower/memory/Storage.h"
#include "pass/lower/inline/Promotion.h"
#include "pass/model/ModelIR.h"
#include "llvm/Analysis/CFG.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include <cmath>

using namespace llvm;

namespace checkdp {
namespace {

/// A double is read as a widened float when that makes its denominator this
/// many times smaller.
constexpr int MuchSimpler = 1024;
constexpr int64_t MaxReleasedScalars = 64;
constexpr int NoTarget = -1;

int64_t cellOf(const Track::Access &A) {
  return cast<ConstantInt>(A.Index)->getSExtValue();
}

bool isFixedCell(const Value *Index) {
  const auto *Number = dyn_cast<ConstantInt>(Index);
  return Number && Number->getValue().isSignedIntN(64);
}

/// All of a local array is released, even the cells that were never set.
void keepEveryCell(Track &T) {
  T.IsReleased = !T.Source->Dimensions.empty() && T.Source->Type.isNumber();
  int64_t Cells = T.Source->numCells();
  T.IsArray |= !Cells || Cells > MaxReleasedScalars;
  for (int64_t Cell = 0; !T.IsArray && Cell < Cells; ++Cell)
    T.Slots[Cell] = nullptr;
}

void assumeSetBeforeRead(Model &Result, const Object &O) {
  const std::string &Name = O.Root.Root;
  assume(Result, "no element of " +
                     (Name.empty() ? "a local array" : "'" + Name + "'") +
                     " is read before it is set");
}

} // namespace

double modelConstant(const APFloat &Value) {
  APFloat Wide = Value;
  bool LosesInfo = false;
  Wide.convert(APFloat::IEEEdouble(), APFloat::rmNearestTiesToEven, &LosesInfo);
  double Number = Wide.convertToDouble();
  if (Number == 0)
    return 0;
  if (!(std::abs(Number) < 0x1p24) || double(float(Number)) != Number)
    return Number;
  Rational Narrow = simplestFraction(float(Number));
  bool WasFloat =
      &Value.getSemantics() == &APFloat::IEEEsingle() ||
      Narrow.get_den() * MuchSimpler <= simplestFraction(Number).get_den();
  return WasFloat ? nearestDouble(Narrow) : Number;
}

Track &Storage::column(Object &O, unsigned Index, int64_t Part, bool IsSigned) {
  Track *&Known = Columns[{O.Id, Index, Part}];
  if (Known)
    return *Known;
  const Column &C = O.Shape.Columns[Index];
  Known = &variable(C.Type.sort(), "");
  Known->Owner = &O;
  Known->Source = &C;
  if (C.Type.Kind == Leaf::Integer)
    Known->Range =
        C.Range.Bits ? C.Range : IntRange{unsigned(C.Type.Size * 8), IsSigned};
  return *Known;
}

Track &Storage::variable(Sort Type, const std::string &Name) {
  return Tracks.emplace_back(Track{Type, {}, Name});
}

Track &Storage::nullFlag(Object &O) {
  Track *&Known = NullFlags[&O];
  if (!Known)
    Known = &variable(Sort::Int, "");
  return *Known;
}

std::vector<Track *> Storage::tracksOf(const Object &O) {
  std::vector<Track *> Found;
  for (auto It = Columns.lower_bound({O.Id, 0, 0});
       It != Columns.end() && It->second->Owner == &O; ++It)
    Found.push_back(It->second);
  return Found;
}

Value *Storage::access(Track &T, Track::AccessKind Kind, Value *Index,
                       Value *Stored) {
  Instruction *Placeholder = Out.create({Op::Opaque, T.Type});
  T.Accesses.push_back(
      {Kind, Placeholder, Index ? Index : Out.integer(0), Stored});
  if (Kind != Track::Read)
    T.LastWrite = Faults.here();
  return Placeholder;
}

void Storage::release(const std::string &Callee,
                      std::vector<Disclosure> Arguments,
                      const Function *Marked) {
  Result.Releases.push_back({Callee, Faults.here()});
  Releases.push_back(
      {Out.create({Op::Opaque, Sort::Int}), std::move(Arguments), Marked});
}

/// The text is taken to be equal in two runs, and with it the bytes that
/// sprintf leaves alone. So whatever else was put there must be the same on
/// every path.
void Storage::checkText(const Track &T) {
  DominatorTree Dominators(*Result.Body);
  LoopInfo Loops(Dominators);
  auto Spoils = [&](const Track::Access &A, const Instruction *Text) {
    if (!A.Stored || !isPotentiallyReachable(A.Placeholder, Text, nullptr,
                                             &Dominators, &Loops))
      return false;
    const Loop *Around = Loops.getLoopFor(A.Placeholder->getParent());
    return !isa<Constant>(A.Stored) || !isFixedCell(A.Index) ||
           !Dominators.dominates(A.Placeholder, Text) ||
           (Around && Around != Loops.getLoopFor(Text->getParent()));
  };
  for (const Track::Access &Text : T.Accesses)
    if (Text.Kind == Track::Overwrite &&
        (T.isPrivate() || any_of(T.Accesses, [&](const Track::Access &A) {
           return Spoils(A, Text.Placeholder);
         }))) {
      Faults.moveTo(locationOf(Text.Placeholder));
      Faults.refuse("a buffer that sprintf writes also holds other data, which "
                    "cannot be modelled; format into a buffer of its own");
    }
  if (T.Owner->Kind == Object::Local)
    assumeSetBeforeRead(Result, *T.Owner);
}

void Storage::chooseForm(Track &T) {
  bool IsText = false;
  for (const Track::Access &A : T.Accesses) {
    T.IsArray |= !isFixedCell(A.Index);
    IsText |= A.Kind == Track::Overwrite;
  }
  T.IsArray |= IsText || T.Private.has_value();
  if (IsText)
    checkText(T);
  if (T.IsArray) {
    T.Slots = {{0, nullptr}};
    return;
  }
  for (const Track::Access &A : T.Accesses)
    if (A.Kind != Track::Fill || !T.Source || T.Source->Dimensions.empty())
      T.Slots[cellOf(A)] = nullptr;
  for (auto [Cell, Rule] : T.PrivateCells)
    T.Slots[Cell] = nullptr;
}

Value *Storage::constantContents(const Track &T, int64_t Cell) {
  auto At = [&](int64_t Index) -> Value * {
    Constant *Known = T.Owner->initialValue(*T.Source, Index);
    if (auto *Real = dyn_cast_or_null<ConstantFP>(Known))
      return Out.real(modelConstant(Real->getValueAPF()));
    if (auto *Whole = dyn_cast_or_null<ConstantInt>(Known))
      return Out.wrap(Out.integer(Whole->getSExtValue()), T.Range);
    if (Known && T.Source->Type.Kind == Leaf::Pointer) {
      Aim One = Aims.aimOf(Known);
      if (One.Targets.size() == 1 && One.Strides.empty())
        return Out.integer(*One.Targets.begin());
    }
    if (!isa_and_nonnull<UndefValue>(Known))
      Faults.refuse(
          "the contents of the constant '" + T.Owner->Root.Root +
          "' cannot be modelled; keep only numbers and strings in it");
    return Out.zero(T.Type);
  };
  if (!T.IsArray)
    return At(Cell);
  if (T.Source->numCells() > MaxCells)
    Faults.refuse("the constant table '" + T.Owner->Root.Root +
                  "' has more than " + Twine(MaxCells) +
                  " entries; pass it as a parameter");
  Value *Table = Out.op(Op::Fill, Out.zero(T.Type));
  for (int64_t I = 0; I < T.Source->numCells() && !Faults.failed(); ++I)
    if (Value *Entry = At(I); Entry != Out.zero(T.Type))
      Table = Out.op(Op::Write, {Table, Out.integer(I), Entry});
  return Table;
}

Value *Storage::load(AllocaInst *Slot) {
  return new LoadInst(Slot->getAllocatedType(), Slot, "", Out.insertPoint());
}

void Storage::store(Value *V, AllocaInst *Slot) {
  new StoreInst(V, Slot, Out.insertPoint());
}

/// A callee may be given more of an array than was filled. It is trusted not to
/// read the rest, so that need not differ between two runs.
Value *Storage::unset(const Track &T) {
  if (T.IsReleased)
    assumeSetBeforeRead(Result, *T.Owner);
  return Out.create({T.IsReleased ? Op::Opaque : Op::Unset,
                     T.IsArray ? arrayOf(T.Type) : T.Type},
                    T.IsArray ? IntRange() : T.Range);
}

Value *Storage::inputOf(const Track &T, int64_t Cell) {
  Value *Contents = Result.Body->getArg(InputIds.at({&T, Cell}));
  for (auto [Index, Rule] : T.PrivateCells)
    if (T.IsArray)
      Contents = Out.op(Op::Write,
                        {Contents, Out.integer(Index),
                         Result.Body->getArg(CellInputIds.at({&T, Index}))});
  return Contents;
}

void Storage::allocate(Track &T) {
  Sort Type = T.IsArray ? arrayOf(T.Type) : T.Type;
  for (auto &[Cell, Slot] : T.Slots) {
    Slot = new AllocaInst(typeOf(Type, Result.Body->getContext()), 0, "",
                          Out.insertPoint());
    std::string Name = T.Name;
    if (T.Owner && T.Owner->Kind != Object::Result &&
        !T.Owner->Root.Root.starts_with('.') && T.Source->Type.isNumber())
      if (Place Where = placeOf(T, Cell); !Where.Root.empty())
        Name = StringRef(Where.str()).rtrim("[]").size() == Where.Root.size()
                   ? Where.Root
                   : Where.str();
    SlotNames[Slot] = Name;
    if (InputIds.contains({&T, Cell}))
      store(inputOf(T, Cell), Slot);
    else if (!T.Owner)
      store(Out.zero(Type), Slot);
    else if (T.Owner->isInput()) // A pointer that is written and never read.
      store(T.IsArray ? Out.op(Op::Fill, Out.integer(NoTarget))
                      : Out.integer(NoTarget),
            Slot);
    else if (T.Owner->Kind == Object::Constant)
      store(constantContents(T, Cell), Slot);
    else
      store(unset(T), Slot);
  }
}

/// A subscript that leaves its record must not reach the next record's array,
/// which follows it in the column but not in memory.
Value *Storage::accessCell(const Track &T, const Track::Access &A) {
  Column Used = usedPart(T);
  Value *Index = A.Index, *Array = load(T.Slots.at(0));
  if (A.IsInside && Used.numCells() != Used.Dimensions.back().Extent)
    Index = Out.select(A.IsInside, Index, Out.integer(-1));
  Value *Access = A.Kind == Track::Read
                      ? Out.op(Op::Read, {Array, Index})
                      : Out.op(Op::Write, {Array, Index, A.Stored});
  setExtent(Access, Used.numCells());
  return Access;
}

void Storage::expand(Track &T, const Track::Access &A) {
  Out.moveTo(A.Placeholder);
  Value *Stored = A.Stored;
  Sort Type = T.IsArray ? arrayOf(T.Type) : T.Type;
  if (A.Kind == Track::Fill) {
    for (auto [Cell, Slot] : T.Slots)
      store(!Stored     ? unset(T)
            : T.IsArray ? Out.op(Op::Fill, {Stored})
                        : Stored,
            Slot);
  } else {
    AllocaInst *Slot = T.Slots[T.IsArray ? 0 : cellOf(A)];
    if (A.Kind == Track::Overwrite)
      store(Out.create({Op::Opaque, Type}), Slot);
    else if (A.Kind == Track::Write)
      store(T.IsArray ? accessCell(T, A) : Stored, Slot);
    else
      A.Placeholder->replaceAllUsesWith(T.IsArray ? accessCell(T, A)
                                                  : load(Slot));
  }
  A.Placeholder->eraseFromParent();
}

void Storage::promote() {
  std::vector<Holding> Holdings = promoteAllocas(*Result.Body);
  auto Offer = [](Value *V, StringRef Name) {
    if (V && sourceNameOf(V).empty())
      setSourceName(V, Name);
  };
  // A phi is the variable that it was made for, not one that copies it.
  for (const Holding &H : Holdings)
    if (isa_and_nonnull<PHINode>(H.Held))
      Offer(H.Held, SlotNames[H.Variable]);
  for (const auto &[V, Name] : Names)
    Offer(V, Name);
  for (const Holding &H : Holdings)
    Offer(H.Held, SlotNames[H.Variable]);
}

void Storage::keepReleased(const Target &T, Objects &Seen) {
  if (!T.Span && !Seen.insert(T.Base).second)
    return;
  for (Track *Part : tracksOf(*T.Base))
    if (T.Base->Kind == Object::Local && T.covers(*Part->Source))
      keepEveryCell(*Part);
  for (const auto &[Index, Pointers] : T.Base->Contents)
    if (T.covers(T.Base->Shape.Columns[Index]))
      for (TargetId Id : Pointers.Targets)
        keepReleased({Aims.target(Id).Base}, Seen);
}

void Storage::finish() {
  for (const PendingRelease &Call : Releases)
    for (const Disclosure &D : Call.Arguments)
      if (Objects Seen; D.Memory.Base)
        keepReleased(D.Memory, Seen);
  for (Track &T : Tracks)
    chooseForm(T);
  for (Object &O : Aims.objects())
    if (O.Kind == Object::Parameter || O.Kind == Object::Global)
      addInputs(O);
  resetArguments(Result, {});
  Out.moveTo(Result.Body->getEntryBlock().getTerminator());
  for (Track &T : Tracks)
    allocate(T);
  if (Faults.failed())
    return;
  for (unsigned Id = 0; Id < Releases.size(); ++Id)
    expandRelease(Id);
  if (Exit)
    addOutputs();
  for (Track &T : Tracks)
    for (const Track::Access &A : T.Accesses)
      expand(T, A);
  promote();
}

} // namespace checkdp
