#include "pass/lower/boundary/Written.h"
#include "pass/lower/memory/Columns.h"
#include "pass/lower/memory/Initial.h"
#include "pass/lower/memory/Places.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// What public computation has left is equal in two runs, wherever it is.
bool isFreshlyOpaque(Machine &M, const Datum &D) {
  return D.Number && match(D.Number, Op::Opaque) && !findInput(M, D.Number) &&
         !D.IsSet && D.Kind != Datum::Pointer;
}

/// Whether two leaves are in one array.
bool shareArray(const InitialState &Own, const Leaf &A, const Leaf &B) {
  bool SkipsFirst =
      Own.Declared && Own.Declared->IsRepeated && !Own.IsSubscripted;
  for (auto [Mine, Theirs] : drop_begin(zip(A.Steps, B.Steps), SkipsFirst)) {
    if (Mine != Theirs)
      return false;
    if (Mine.Kind == PathStep::Each)
      return true;
  }
  return false;
}

/// An array that is written is released whole, with every field.
void addNeighbours(Machine &M, ObjectId Id, WrittenPart &Part) {
  const Object &O = M.object(Id);
  const InitialState &Own = *O.Initial;
  if (!Own.IsPrivate)
    return;
  std::map<int64_t, Leaf> Written;
  auto Note = [&](int64_t Bit) {
    Leaf There = leafAt(M, Own.Declared, Bit);
    Written.try_emplace(There.Cells.Offset, There);
  };
  for_each(make_first_range(Part.Ranges), Note);
  for (unsigned Index : Part.Columns)
    Note(O.columns()[Index].Cells.Offset);
  auto IsBeside = [&](const Lattice &Cells) {
    Leaf There = leafAt(M, Own.Declared, Cells.Offset);
    return !isScratch(Own, Cells.begin(), Cells.end()) &&
           any_of(make_second_range(Written),
                  [&](const Leaf &W) { return shareArray(Own, W, There); });
  };
  for (const Lattice &Secret : Own.Secrets)
    if (IsBeside(Secret))
      refuse("'" + placeOf(M, Id, Secret, false, true).str() +
             "' is part of a private record and may be released, but it is not "
             "a number, so that cannot be modelled; release copies of the "
             "numbers instead");
  for (const PendingInput &In : M.Inputs) {
    if (In.Object != Id || !In.Entry.Private || !IsBeside(In.Cells))
      continue;
    if (std::vector<Cell> Under = cellsIn(M, Id, In.Cells.Offset, 1);
        Under.empty())
      Part.Ranges.emplace(In.Cells.Offset, In.Cells.end());
    else
      Part.Columns.insert(Under[0].Column);
  }
}

void addChanges(Machine &M, ObjectId Id, const Contents &Held,
                WrittenPart &Part) {
  const InitialState &Own = *M.object(Id).Initial;
  for (const auto &[At, P] : Held.Scalars)
    if (!isFreshlyOpaque(M, P.Whole) && !isScratch(Own, At, At + P.Size))
      Part.Ranges.emplace(At, At + P.Size);
  for (const auto &[Index, Cells] : Held.Columns) {
    const Column &Written = M.object(Id).columns()[Index];
    int64_t Begin = Written.Cells.begin(), End = Written.Cells.end();
    if (Written.IsRetired || isFreshlyOpaque(M, Cells) ||
        isScratch(Own, Begin, End))
      continue;
    if (any_of(Own.Scratch, [&](auto Range) {
          return Written.Cells.overlaps(Range.first, Range.second);
        }))
      refuse("DP_SCRATCH names only part of '" +
             placeOf(M, Id, Written.Cells, Written.IsReal, Written.IsSigned)
                 .str() +
             "', which cannot be modelled; name all of the array, or pass the "
             "work space as a parameter of its own");
    Part.Columns.insert(Index);
  }
}

} // namespace

bool isScratch(const InitialState &Own, int64_t Begin, int64_t End) {
  return any_of(Own.Scratch, [&](auto Range) {
    return Range.first <= Begin && End <= Range.second;
  });
}

std::map<ObjectId, WrittenPart> findWritten(Machine &M, const Paths &Exits) {
  std::map<ObjectId, WrittenPart> All;
  for (const Path &Exit : Exits)
    for (const auto &[Id, Held] : Exit.Memory)
      if (is_contained({Object::Global, Object::Pointee}, M.object(Id).Kind))
        addChanges(M, Id, *Held, All[Id]);
  std::erase_if(All, [](const auto &Entry) {
    return Entry.second.Ranges.empty() && Entry.second.Columns.empty();
  });
  // A pointee is younger than its holder, so this visits the holders too.
  for (auto It = All.end(); It != All.begin();) {
    auto &[Id, Part] = *--It;
    addNeighbours(M, Id, Part);
    if (!M.object(Id).IsStorage)
      continue;
    Leaf Holder = holderOf(M, Id);
    ObjectId Parent = M.object(Id).Initial->Parent;
    if (!Holder.Owner.Type || Holder.Owner.Begin != Holder.Anchor ||
        Holder.Steps.size() != Holder.Owner.NumSteps)
      continue;
    if (M.object(Parent).Kind != Object::Parameter &&
        !isScratch(*M.object(Parent).Initial, Holder.Begin, Holder.end()))
      All[Parent].Ranges.emplace(Holder.Begin, Holder.end());
    It = All.erase(It);
  }
  return All;
}

} // namespace checkdp::lower
