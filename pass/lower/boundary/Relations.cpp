#include "pass/lower/boundary/Relations.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Initial.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

class RelationMarker {
public:
  RelationMarker(Machine &M, unsigned Rule)
      : M(M), Rule(Rule), Spec(M.Result.Spec.Privates[Rule]),
        RecordBits(int64_t(M.Spec.Types[Spec.Element].Size) * ByteBits) {}

  Value *run(const Datum &First, Value *Length) {
    Start = First.Targets.front();
    if (First.Targets.size() > 1 || !M.object(Start.Object).isInput() ||
        !RecordBits)
      fail("cannot be private, as it is not a parameter, a variable global or "
           "memory of a fixed type behind one");
    std::optional<int64_t> At = positionOf(Start);
    if (!At)
      fail("must be at a fixed place in its array; pass that part as a "
           "parameter of its own");
    Begin = *At * ByteBits;
    for (ObjectId Id = Start.Object; Id; Id = M.object(Id).Initial->Parent)
      M.object(Id).Initial->IsPrivate = true;
    switch (Spec.Kind->Moves) {
    case Adjacency::Scalar:
      markNumber();
      return Length;
    case Adjacency::Each:
    case Adjacency::One:
    case Adjacency::Summed:
      markRecords();
      return withFixedRecords(Length);
    case Adjacency::Insertion: {
      markRecords();
      Value *Total = withFixedRecords(Length);
      markLength(findInput(M, Total) ? Total : Length);
      return Total;
    }
    }
    llvm_unreachable("bad adjacency");
  }

private:
  [[noreturn]] void fail(const Twine &Reason) const {
    refuse("'" + Spec.Target + "' " + Reason, Refusal::Final);
  }

  Value *withFixedRecords(Value *Length) const {
    return M.Out.add(Length, M.Out.integer(M.Result.FixedRecords[Rule]));
  }

  void markOnce(PendingInput &In) const {
    if (In.Entry.Private)
      fail("is made private twice; keep one relation on it");
    In.Entry.Private = Rule;
  }

  void markNumber() {
    Leaf Own = leafAt(M, Declaration{Spec.Element}, 0);
    if (Own.Kind != Leaf::Number)
      fail("holds no number that can be modelled");
    auto [Known, IsNew] =
        M.planOf(Start.Object).PrivateCells.emplace(Begin, Rule);
    if (Known->second != Rule)
      fail("is made private twice; keep one relation on it");
    if (std::vector<Cell> Under =
            cellsIn(M, Start.Object, Begin, Own.Cells.Size);
        !Under.empty()) {
      M.IsStale |= IsNew;
      if (Under[0].At != Begin || Under[0].Size != Own.Cells.Size)
        fail("is not declared as a number of that type");
      initialColumn(M, Start.Object, Under[0].Column);
      if (!M.IsStale && none_of(M.Inputs, [&](const PendingInput &In) {
            return In.Entry.Private == Rule;
          }))
        fail("is not declared as a number of that type");
      return;
    }
    Bits Held = initialBits(M, Start.Object, Begin, Own.Cells.Size,
                            Own.isReal() ? Reading::Real : Reading::Integer);
    PendingInput *In = Held.whole() && Held.whole()->isNumber()
                           ? findInput(M, Held.whole()->Number)
                           : nullptr;
    if (!In || (In->Entry.Type == Sort::Real) != Own.isReal())
      fail("is not declared as a number of that type");
    markOnce(*In);
  }

  /// Each part of a record gets a column, which holds it for every record.
  void markRecords() {
    InitialState &Own = *M.object(Start.Object).Initial;
    Leaf First = leafAt(M, Own.Declared, Begin);
    Lattice Declared = First.Cells.flattened();
    std::optional<unsigned> Along = Declared.dimensionFor(RecordBits);
    if (!Along)
      fail("is not an array; use DP_DIFFERS for one number");
    Dimension Records = Declared.Dimensions[*Along];
    Records.Extent /= RecordBits / Records.Stride;
    Records.Stride = RecordBits;
    if (int64_t Before = Begin - Declared.Offset;
        Before > 0 && Before % RecordBits == 0 &&
        (!Records.Extent || Before / RecordBits < Records.Extent)) {
      M.Result.FixedRecords[Rule] = Before / RecordBits;
      Begin -= Before;
    }
    if (!planInputColumns(M, Start.Object,
                          {Begin,
                           RecordBits,
                           {Records},
                           Declared.IsTwoSided && !Records.Extent},
                          Reading::Bytes))
      fail("must start at a record of one array, and have records that can be "
           "modelled; pass that part as a parameter of its own");
    std::map<unsigned, std::vector<Cell>> ByColumn;
    for (const Cell &C : cellsIn(M, Start.Object, Begin, RecordBits))
      ByColumn[C.Column].push_back(C);
    bool HasNumber = false;
    for (const auto &[Index, Cells] : ByColumn)
      HasNumber |= markColumn(Index, Cells);
    if (!HasNumber)
      fail("holds no number that can be modelled");
  }

  bool markColumn(unsigned Index, ArrayRef<Cell> InRecord) {
    Object &O = M.object(Start.Object);
    Lattice Cells = O.columns()[Index].Cells;
    if (InRecord.front().Index != 0)
      fail("must start at a record of one array, and not before its first; "
           "pass that part as a parameter of its own");
    Leaf There =
        leafAt(M, O.Initial->Declared, Cells.Offset, Cells.Size,
               O.columns()[Index].IsReal ? Reading::Real : Reading::Integer);
    if (There.Kind != Leaf::Number || There.Role != Leaf::Plain) {
      if (O.Initial->Columns.contains(Index))
        fail("holds a pointer that an annotation reads, which cannot be "
             "private; keep the data in the record itself");
      O.Initial->Secrets.push_back(Cells);
      return false;
    }
    PendingInput *In =
        findInput(M, initialColumn(M, Start.Object, Index).Number);
    if (!In)
      fail("is made private twice; keep one relation on it");
    markOnce(*In);
    In->Entry.Stride = std::ssize(InRecord);
    return true;
  }

  void markLength(Value *Length) {
    PendingInput *In = findInput(M, Length);
    if (!In)
      refuse("the length '" + Spec.Length + "' of " + Spec.Kind->Macro +
                 " changes with the records, so it must be a plain parameter, "
                 "field or global of an integer type",
             Refusal::Final);
    if (In->Entry.Private)
      refuse("the length '" + Spec.Length +
                 "' is made private twice; for parallel arrays, put the fields "
                 "of a record in one struct",
             Refusal::Final);
    In->Entry.Private = Rule;
    In->Entry.IsLength = true;
    for (ObjectId Id = In->Object; Id; Id = M.object(Id).Initial->Parent)
      M.object(Id).Initial->IsPrivate = true;
  }

  Machine &M;
  unsigned Rule;
  const PrivateSpec &Spec;
  int64_t RecordBits;
  Target Start;
  int64_t Begin = 0;
};

} // namespace

Value *markPrivate(Machine &M, const Datum &First, Value *Length,
                   unsigned Rule) {
  return RelationMarker(M, Rule).run(First, Length);
}

void markScratch(Machine &M, const Datum &Start, int64_t Bytes) {
  const Target &T = Start.Targets.front();
  Object &O = M.object(T.Object);
  Bytes = Bytes ? Bytes : T.FieldSize;
  if (Start.Targets.size() > 1 || positionOf(T) != T.Offset || !O.isInput() ||
      (!Bytes && O.Kind != Object::Pointee && O.Size))
    refuse("DP_SCRATCH must name the start of one array or object; pass the "
           "work space as a parameter",
           Refusal::Final);
  O.Initial->Scratch.emplace_back(
      Bytes || T.Offset ? T.Offset * ByteBits : -Endless,
      Bytes ? (T.Offset + Bytes) * ByteBits : Endless);
}

} // namespace checkdp::lower
