// The meaning of each neighbour relation.

#include "loop/probability/InputBox.h"
#include "llvm/Support/ErrorHandling.h"
#include <algorithm>

namespace checkdp::exact {

namespace {

/// The shortest move from A to B; a limit of moves if they are open.
Number gap(const Span &A, const Span &B) {
  if (A.High && B.Low && *A.High < *B.Low)
    return *B.Low - *A.High;
  if (A.Low && B.High && *B.High < *A.Low)
    return *B.High - *A.Low;
  return 0;
}

/// The least that must change for one record to become another.
struct Difference {
  bool Exists = false;
  bool Rises = false, Falls = false;
  Number Size;
};

/// The same for all the records of an input.
struct TotalDifference {
  int64_t Records = 0;
  bool Rises = false, Falls = false;
  Number Largest, Sum;
};

class Records {
public:
  Records(const Model &M, unsigned Private, const InputBox &A,
          const InputBox &B)
      : M(M), Private(Private), A(A), B(B) {}

  /// Between record `InA` of A and record `InB` of B.
  Difference compare(int64_t InA, int64_t InB) const {
    Difference D;
    for (unsigned I = 0; I < M.Inputs.size(); ++I) {
      const Input &Column = M.Inputs[I];
      if (Column.Private != Private || Column.IsLength)
        continue;
      for (int64_t K = 0; K < Column.Stride; ++K) {
        Span From = A.at(M, {I, InA * Column.Stride + K});
        Span To = B.at(M, {I, InB * Column.Stride + K});
        Number Move = gap(From, To);
        D = {D.Exists || !overlap(From, To), D.Rises || Move > 0,
             D.Falls || Move < 0, D.Size + Move.abs()};
      }
    }
    return D;
  }

  /// Whether the records before the relation's first are there, and alike.
  bool keepsFixedRecords() const {
    int64_t Count = M.FixedRecords[Private];
    for (int64_t I = 0; I < Count; ++I)
      if (compare(I, I).Exists)
        return false;
    return Count == 0 ||
           Count <= std::min(A.Lengths[Private], B.Lengths[Private]);
  }

  /// Whether B is A, or A with one more record.
  bool mayBeInsertion() const {
    int64_t Count = A.Lengths[Private];
    int64_t Added = B.Lengths[Private] - Count;
    int64_t I = 0;
    while (I < Count && !compare(I, I).Exists)
      ++I;
    while (Added == 1 && I < Count && !compare(I, I + 1).Exists)
      ++I;
    return (Added == 0 || Added == 1) && I == Count && keepsFixedRecords();
  }

  /// Over all records, which must be equally many.
  TotalDifference total() const {
    TotalDifference All;
    for (int64_t I = 0; I < A.Lengths[Private]; ++I) {
      Difference D = compare(I, I);
      All.Records += D.Exists ? 1 : 0;
      All.Rises = All.Rises || D.Rises;
      All.Falls = All.Falls || D.Falls;
      All.Largest = std::max(All.Largest, D.Size);
      All.Sum = All.Sum + D.Size;
    }
    return All;
  }

  bool mayHold(const Relation &Kind) const {
    bool IsAligned =
        A.Lengths[Private] == B.Lengths[Private] && keepsFixedRecords();
    TotalDifference All = IsAligned ? total() : TotalDifference();
    auto Allows = [&](const Number &Size) {
      return IsAligned && (!Kind.HasBound || Size <= A.Bounds[Private]) &&
             !(Kind.HasDirection && All.Rises && All.Falls);
    };
    switch (Kind.Moves) {
    case Adjacency::Scalar:
    case Adjacency::Each:
      return Allows(All.Largest);
    case Adjacency::One:
      return Allows(All.Largest) && All.Records <= 1;
    case Adjacency::Summed:
      return Allows(All.Sum);
    case Adjacency::Insertion:
      return mayBeInsertion() || Records(M, Private, B, A).mayBeInsertion();
    }
    llvm_unreachable("no such adjacency");
  }

private:
  const Model &M;
  unsigned Private;
  const InputBox &A, &B;
};

bool isPublic(const Model &M, const InputBox &In, InputBox::Key Cell) {
  const Input &Column = M.Inputs[Cell.first];
  return !Column.Private ||
         (!M.Spec.Privates[*Column.Private].Kind->changesLength() &&
          Cell.second >= In.Lengths[*Column.Private] * Column.Stride);
}

} // namespace

Span spanOf(const Input &In) {
  bool IsWhole = In.Type == Sort::Int || In.Type == Sort::IntArray;
  if (!IsWhole || In.Range.Bits == 0)
    return {.IsWhole = IsWhole};
  return {Number(Rational(In.Range.min())), Number(Rational(In.Range.max())),
          true};
}

std::optional<Span> overlap(const Span &A, const Span &B) {
  Span Both = {std::max(A.Low, B.Low),
               A.High && B.High ? std::min(A.High, B.High)
                                : std::max(A.High, B.High),
               A.IsWhole};
  if (!Both.Low || !Both.High || *Both.Low < *Both.High)
    return Both;
  auto Holds = [&](const Span &S) {
    return S.IsWhole || S.isPoint() ||
           (S.Low != Both.Low && S.High != Both.Low);
  };
  if (Both.isPoint() && Holds(A) && Holds(B))
    return Both;
  return std::nullopt;
}

InputBox InputBox::of(const Valuation &Values) {
  InputBox Point = {.RestIsZero = true};
  for (unsigned I = 0; I < Values.size(); ++I)
    for (const auto &[Cell, Value] : Values[I])
      Point.Cells[{I, Cell}] = {Number(Value), Number(Value)};
  return Point;
}

Span InputBox::at(const Model &M, Key Cell) const {
  if (auto Found = Cells.find(Cell); Found != Cells.end())
    return Found->second;
  return RestIsZero ? Span{0, 0} : spanOf(M.Inputs[Cell.first]);
}

bool InputBox::measure(const Model &M, const SymbolicRun &R) {
  Lengths.clear();
  Bounds.clear();
  for (size_t P = 0; P < R.Privates.size(); ++P) {
    auto [Length, Bound] = R.Privates[P];
    if (Length.kind() != Expr::Small || Length.payload() < 0 ||
        !Bound.isConstant())
      return false;
    Lengths.push_back(M.Spec.Privates[P].Kind->isArray() ? Length.payload()
                                                         : 1);
    Real Value = R.Exprs.valueOf(Bound);
    Bounds.push_back(Value.middle() - Number(Rational(Value.radius())));
  }
  return true;
}

bool mayAgreeInPublic(const Model &M, const InputBox &A, const InputBox &B) {
  auto Agrees = [&](const auto &Entry) {
    InputBox::Key Cell = Entry.first;
    return !isPublic(M, A, Cell) || !isPublic(M, B, Cell) ||
           overlap(A.at(M, Cell), B.at(M, Cell));
  };
  return std::ranges::all_of(A.Cells, Agrees) &&
         std::ranges::all_of(B.Cells, Agrees);
}

bool mayBeRelated(const Model &M, const InputBox &A, const InputBox &B) {
  assert(A.Lengths.size() == M.Spec.Privates.size() &&
         B.Lengths.size() == A.Lengths.size() && "both boxes were measured");
  for (unsigned P = 0; P < M.Spec.Privates.size(); ++P)
    if (!Records(M, P, A, B).mayHold(*M.Spec.Privates[P].Kind))
      return false;
  return true;
}

} // namespace checkdp::exact
