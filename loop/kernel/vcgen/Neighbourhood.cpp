#include "loop/kernel/vcgen/Neighbourhood.h"

namespace checkdp {

Neighbourhood::Neighbourhood(Terms &T, const Model &M, ProofCase Chosen)
    : Case(std::move(Chosen)), T(T), M(M) {
  assert(Case.Directions.size() == M.Spec.Privates.size());
  for (const PrivateSpec &Spec : M.Spec.Privates)
    if (Rule &R = Rules.emplace_back(); Spec.Kind->singlesOutRecord())
      R.Position = T.variable("changed(" + Spec.Target + ")", Sort::Int);
  for (const Input &In : M.Inputs) {
    Unknowns &U = Inputs.emplace_back();
    std::string Name = In.Source.str(), Delta = "delta(" + Name + ")";
    if (isArray(In.Type)) {
      U.Cells = T.freshName(Name);
      U.MovedIsValue = In.Private && !relation(*In.Private).HasBound;
      if (In.Private)
        U.Moved =
            T.freshName(U.MovedIsValue ? "neighbour(" + Name + ")" : Delta);
      if (In.Private && relation(*In.Private).Moves == Adjacency::Summed)
        U.MovedBefore = T.freshName("moved_before(" + Name + ")");
      continue;
    }
    U.Value = T.variable(Name, In.Type);
    if (In.IsLength && In.Private)
      U.Distance = T.number(Case.Directions[*In.Private]);
    else if (In.IsLength || In.Private)
      U.Distance = T.variable(Delta, In.Type);
  }
}

Term Neighbourhood::gap(const Parameter &P) const {
  auto GapIf = [&](bool IsShorter) {
    return IsShorter ? Rules[P.Index].Position : T.number(-1);
  };
  int Direction = Case.Directions[P.Index];
  Term Own = GapIf(Direction > 0);
  return P.Kind == Parameter::Gap ? Own : T.subtract(GapIf(Direction < 0), Own);
}

Term Neighbourhood::cellAt(unsigned Column, Term Index) const {
  return T.apply(Inputs[Column].Cells, elementOf(M.Inputs[Column].Type),
                 {Index});
}

Term Neighbourhood::distanceAt(unsigned Column, Term Index) const {
  const Unknowns &U = Inputs[Column];
  Term Moved = T.apply(U.Moved, elementOf(M.Inputs[Column].Type), {Index});
  return U.MovedIsValue ? T.subtract(Moved, cellAt(Column, Index)) : Moved;
}

std::optional<unsigned> Neighbourhood::columnOf(Term Application) const {
  const std::string &Name = Application->Name;
  for (unsigned I = 0;
       Application->Kind == TermKind::Apply && I < Inputs.size(); ++I)
    if (const Unknowns &U = Inputs[I];
        Name == U.Cells || Name == U.Moved || Name == U.MovedBefore)
      return I;
  return std::nullopt;
}

std::vector<Term> Neighbourhood::ranges() const {
  std::vector<Term> Facts;
  for (auto [U, In] : llvm::zip(Inputs, M.Inputs)) {
    if (U.Value)
      Facts.push_back(T.fits(U.Value, In.Range));
    if (U.Distance)
      Facts.push_back(T.fits(T.add(U.Value, U.Distance), In.Range));
  }
  return Facts;
}

/// A negative bound leaves an input its own only neighbour, and so cannot hide
/// a negative scale.
Term Neighbourhood::isWithinBound(Term Distance, unsigned RuleIndex) const {
  if (!relation(RuleIndex).HasBound)
    return T.truth(true);
  Term Zero = T.number(0), Bound = Rules[RuleIndex].Bound;
  int Direction = Case.Directions[RuleIndex];
  return T.ite(T.atMost(Zero, Bound),
               T.between(Direction > 0 ? Zero : T.scale(Bound, -1), Distance,
                         Direction < 0 ? Zero : Bound),
               T.equal(Distance, Zero));
}

std::vector<Term> Neighbourhood::relate(unsigned RuleIndex, Term Length,
                                        Term Bound) {
  Rule &R = Rules[RuleIndex];
  R.Length = Length;
  R.Bound = Bound;
  std::vector<Term> Facts{T.atMost(T.number(0), Length)};
  // A position before the relation's start moves nothing, as one past its end
  // does.
  Term First = T.number(M.FixedRecords[RuleIndex]);
  if (!First->isZero() && R.Position)
    Facts.push_back(T.atMost(First, R.Position));
  if (relation(RuleIndex).Moves == Adjacency::Insertion) {
    int Direction = Case.Directions[RuleIndex];
    Facts.push_back(
        T.equal(R.NeighbourLength, T.add(Length, T.number(Direction))));
    // No array is longer than the largest `ptrdiff_t`, so a count of its
    // records keeps its value as a signed number.
    Facts.push_back(T.atMost(Direction > 0 ? R.NeighbourLength : Length,
                             T.number(IntRange{64, true}.max())));
    Facts.push_back(T.between(First, R.Position,
                              Direction < 0 ? R.NeighbourLength : Length));
  }
  for (auto [U, In] : llvm::zip(Inputs, M.Inputs))
    if (U.Distance && In.Private == RuleIndex && !In.IsLength)
      Facts.push_back(isWithinBound(U.Distance, RuleIndex));
  return Facts;
}

/// Says nothing of the cells past the neighbour's end.
Term Neighbourhood::relateInsertion(unsigned Column, Term Index) const {
  const Input &In = M.Inputs[Column];
  const Rule &R = Rules[*In.Private];
  int Direction = Case.Directions[*In.Private];
  Term Distance = distanceAt(Column, Index);
  Term Stays = T.equal(Distance, T.number(0));
  if (Direction == 0)
    return Stays;
  Term Stride = T.number(In.Stride), Gap = T.multiply(R.Position, Stride);
  Term HasSlid =
      T.both(T.atMost(Direction > 0 ? T.add(Gap, Stride) : Gap, Index),
             T.less(Index, T.multiply(R.NeighbourLength, Stride)));
  Term Source = cellAt(Column, T.subtract(Index, T.scale(Stride, Direction)));
  Term Aligned = T.add(cellAt(Column, Index), Distance);
  return T.both(T.implies(T.less(Index, Gap), Stays),
                T.implies(HasSlid, T.equal(Aligned, Source)));
}

Term Neighbourhood::relateCell(unsigned Column, Term Index) const {
  const Input &In = M.Inputs[Column];
  const Rule &R = Rules[*In.Private];
  Term One = T.number(1), Distance = distanceAt(Column, Index);
  auto IsInRecords = [&](Term First, Term End) {
    return T.both(T.atMost(T.scale(First, In.Stride), Index),
                  T.less(Index, T.scale(End, In.Stride)));
  };
  auto MovesOnlyIf = [&](Term IsChosen) {
    Term MayMove = T.both(
        IsInRecords(T.number(M.FixedRecords[*In.Private]), R.Length), IsChosen);
    return T.both(T.either(MayMove, T.equal(Distance, T.number(0))),
                  isWithinBound(Distance, *In.Private));
  };
  auto MovedBefore = [&](Term At) {
    return T.apply(Inputs[Column].MovedBefore, Sort::Real, {At});
  };
  switch (relation(*In.Private).Moves) {
  case Adjacency::Each:
    return MovesOnlyIf(T.truth(true));
  case Adjacency::One:
    return MovesOnlyIf(IsInRecords(R.Position, T.add(R.Position, One)));
  case Adjacency::Summed: {
    Term Fact = MovesOnlyIf(T.truth(true)), Before = MovedBefore(Index);
    return T.both(Fact, T.equal(MovedBefore(T.add(Index, One)),
                                T.add(Before, T.abs(Distance))));
  }
  case Adjacency::Insertion:
    return relateInsertion(Column, Index);
  case Adjacency::Scalar:
    break;
  }
  llvm::report_fatal_error("a relation on one number covers an array");
}

std::vector<Term> Neighbourhood::instantiate(const CellLemma &Proposed) const {
  Term Cell = Proposed.Cell, Zero = T.number(0);
  std::optional<unsigned> Column = columnOf(Cell);
  if (!Column || Cell->operand()->Type != Sort::Int)
    return {};
  const Input &In = M.Inputs[*Column];
  Term Index = Cell->operand();
  if (Cell->Name == Inputs[*Column].Cells)
    return {T.fits(Cell, In.Range)};
  if (Cell->Name == Inputs[*Column].Moved)
    return {T.fits(T.add(cellAt(*Column, Index), distanceAt(*Column, Index)),
                   In.Range),
            relateCell(*Column, Index)};
  std::vector<Term> Facts{
      T.atMost(Zero, Cell), isWithinBound(Cell, *In.Private),
      T.implies(T.atMost(Index, Zero), T.equal(Cell, Zero))};
  for (Term Other : Proposed.Others)
    if (Other->Name == Cell->Name && Other->Type == Cell->Type)
      Facts.push_back(T.ite(T.atMost(Index, Other->operand()),
                            T.atMost(Cell, Other), T.atMost(Other, Cell)));
  return {T.all(std::move(Facts))};
}

} // namespace checkdp
