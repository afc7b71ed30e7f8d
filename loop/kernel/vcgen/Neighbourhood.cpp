#include "loop/kernel/vcgen/Neighbourhood.h"

namespace checkdp {

Neighbourhood::Neighbourhood(Terms &T, const Subject &S, ProofCase Case)
    : T(T), S(S), Case(std::move(Case)) {
  for (const PrivateSpec &Spec : S.M.Spec.Privates) {
    Adjacency Moves = Spec.Kind->Moves;
    Rule &R = Rules.emplace_back();
    if (Moves == Adjacency::One || Moves == Adjacency::Insertion)
      R.Position = T.variable("changed(" + Spec.Target + ")", Sort::Int);
  }
  for (const Input &In : S.M.Inputs) {
    Unknowns &U = Inputs.emplace_back();
    std::string Name = In.Source.str(), Delta = "delta(" + Name + ")";
    if (isArray(In.Type)) {
      U.Cells = T.freshName(Name);
      U.MovedIsValue = In.Private && !S.relation(*In.Private).HasBound;
      if (In.Private)
        U.Moved =
            T.freshName(U.MovedIsValue ? "neighbour(" + Name + ")" : Delta);
      if (In.Private && S.relation(*In.Private).Moves == Adjacency::Summed)
        U.MovedBefore = T.freshName("moved_before(" + Name + ")");
      continue;
    }
    U.Value = T.variable(Name, In.Type);
    if (In.IsLength && In.Private)
      U.Distance = T.number(this->Case[*In.Private]);
    else if (In.IsLength || In.Private)
      U.Distance = T.variable(Delta, In.Type);
  }
}

Term Neighbourhood::gap(const Parameter &P) const {
  auto GapIf = [&](bool IsShorter) {
    return IsShorter ? Rules[P.Index].Position : T.number(-1);
  };
  Term Ours = GapIf(Case[P.Index] > 0);
  return P.Kind == Parameter::Gap ? Ours
                                  : T.subtract(GapIf(Case[P.Index] < 0), Ours);
}

Term Neighbourhood::distanceAt(unsigned Column, Term Index) const {
  const Unknowns &U = Inputs[Column];
  Sort Element = elementOf(S.M.Inputs[Column].Type);
  Term Moved = T.apply(U.Moved, Element, {Index});
  return U.MovedIsValue ? T.subtract(Moved, T.apply(U.Cells, Element, {Index}))
                        : Moved;
}

Term Neighbourhood::isInRange(Term Value, const Input &In) {
  if (!In.Range.Bits)
    return T.truth(true);
  return T.between(T.number(In.Range.min()), Value, T.number(In.Range.max()));
}

std::vector<Term> Neighbourhood::ranges() {
  std::vector<Term> Facts;
  for (size_t I = 0; I < Inputs.size(); ++I) {
    const Unknowns &U = Inputs[I];
    if (U.Value)
      Facts.push_back(isInRange(U.Value, S.M.Inputs[I]));
    if (U.Distance)
      Facts.push_back(isInRange(T.add(U.Value, U.Distance), S.M.Inputs[I]));
  }
  return Facts;
}

/// A negative bound leaves an input its own only neighbour, and so cannot hide
/// a negative scale.
Term Neighbourhood::isWithinBound(Term Distance, unsigned RuleIndex) {
  const Relation &Kind = S.relation(RuleIndex);
  if (!Kind.HasBound)
    return T.truth(true);
  Term Zero = T.number(0), Bound = Rules[RuleIndex].Bound;
  int Direction = Case[RuleIndex];
  return T.ite(T.atMost(Zero, Bound),
               T.between(Direction > 0 ? Zero : T.scale(Bound, -1), Distance,
                         Direction < 0 ? Zero : Bound),
               T.equal(Distance, Zero));
}

std::vector<Term> Neighbourhood::relate(unsigned RuleIndex) {
  const Rule &R = Rules[RuleIndex];
  Term Zero = T.number(0);
  std::vector<Term> Facts{T.atMost(Zero, R.Length)};
  // A position before the relation's start moves nothing, as one past its end
  // does.
  if (int64_t Fixed = S.M.FixedRecords[RuleIndex]; Fixed && R.Position)
    Facts.push_back(T.atMost(T.number(Fixed), R.Position));
  if (S.relation(RuleIndex).Moves == Adjacency::Insertion) {
    int Direction = Case[RuleIndex];
    Facts.push_back(
        T.equal(R.NeighbourLength, T.add(R.Length, T.number(Direction))));
    // No array is longer than the largest `ptrdiff_t`, so a count of its
    // records keeps its value as a signed number.
    Facts.push_back(T.atMost(Direction > 0 ? R.NeighbourLength : R.Length,
                             T.number(IntRange{64, true}.max())));
    Facts.push_back(T.between(T.number(S.M.FixedRecords[RuleIndex]), R.Position,
                              Direction < 0 ? R.NeighbourLength : R.Length));
  }
  for (size_t I = 0; I < Inputs.size(); ++I)
    if (const Input &In = S.M.Inputs[I];
        Inputs[I].Distance && In.Private == RuleIndex && !In.IsLength)
      Facts.push_back(isWithinBound(Inputs[I].Distance, RuleIndex));
  return Facts;
}

std::optional<unsigned> Neighbourhood::columnOf(Term Application) const {
  for (unsigned I = 0;
       Application->Kind == TermKind::Apply && I < Inputs.size(); ++I)
    if (const Unknowns &U = Inputs[I]; Application->Name == U.Cells ||
                                       Application->Name == U.Moved ||
                                       Application->Name == U.MovedBefore)
      return I;
  return std::nullopt;
}

/// Says nothing of the cells past the neighbour's end.
Term Neighbourhood::relateInsertion(unsigned Column, Term Index) {
  const Input &In = S.M.Inputs[Column];
  const Rule &R = Rules[*In.Private];
  int Direction = Case[*In.Private];
  auto Cell = [&](const std::string &Name, Term At) {
    return T.apply(Name, elementOf(In.Type), {At});
  };
  Term Distance = distanceAt(Column, Index);
  Term Stays = T.equal(Distance, T.number(0));
  if (Direction == 0)
    return Stays;
  Term Stride = T.number(In.Stride), Gap = T.multiply(R.Position, Stride);
  Term HasSlid =
      T.both(T.atMost(Direction > 0 ? T.add(Gap, Stride) : Gap, Index),
             T.less(Index, T.multiply(R.NeighbourLength, Stride)));
  Term Source =
      Cell(Inputs[Column].Cells, T.subtract(Index, T.scale(Stride, Direction)));
  Term Theirs = T.add(Cell(Inputs[Column].Cells, Index), Distance);
  return T.both(T.implies(T.less(Index, Gap), Stays),
                T.implies(HasSlid, T.equal(Theirs, Source)));
}

Term Neighbourhood::relateCell(unsigned Column, Term Index) {
  const Input &In = S.M.Inputs[Column];
  const Unknowns &U = Inputs[Column];
  const Rule &R = Rules[*In.Private];
  Adjacency Moves = S.relation(*In.Private).Moves;
  if (Moves == Adjacency::Insertion)
    return relateInsertion(Column, Index);
  auto IsInRecords = [&](Term First, Term End) {
    return T.both(T.atMost(T.scale(First, In.Stride), Index),
                  T.less(Index, T.scale(End, In.Stride)));
  };
  Term Zero = T.number(0), One = T.number(1);
  Term Distance = distanceAt(Column, Index);
  Term MayMove = IsInRecords(T.number(S.M.FixedRecords[*In.Private]), R.Length);
  if (Moves == Adjacency::One)
    MayMove = T.both(MayMove, IsInRecords(R.Position, T.add(R.Position, One)));
  Term Fact = T.both(T.either(MayMove, T.equal(Distance, Zero)),
                     isWithinBound(Distance, *In.Private));
  if (Moves != Adjacency::Summed)
    return Fact;
  Term Before = T.apply(U.MovedBefore, Sort::Real, {Index});
  Term After = T.apply(U.MovedBefore, Sort::Real, {T.add(Index, One)});
  return T.both(Fact, T.equal(After, T.add(Before, T.abs(Distance))));
}

Term Neighbourhood::boundMovedBefore(unsigned Column, Term Moved) {
  Term Zero = T.number(0), Index = Moved->Args[0];
  std::vector<Term> Facts{
      T.atMost(Zero, Moved), isWithinBound(Moved, *S.M.Inputs[Column].Private),
      T.implies(T.atMost(Index, Zero), T.equal(Moved, Zero))};
  for (Term Other : PrefixSums)
    if (Other->Name == Moved->Name)
      Facts.push_back(T.ite(T.atMost(Index, Other->Args[0]),
                            T.atMost(Moved, Other), T.atMost(Other, Moved)));
  PrefixSums.push_back(Moved);
  return T.all(std::move(Facts));
}

std::vector<Term> Neighbourhood::factsFor(Term Formula) {
  std::vector<Term> Facts;
  auto Visit = [&](Term Cell) {
    std::optional<unsigned> Column = columnOf(Cell);
    if (!Column)
      return;
    const Input &In = S.M.Inputs[*Column];
    const Unknowns &U = Inputs[*Column];
    if (Cell->Name == U.Cells)
      return Facts.push_back(isInRange(Cell, In));
    if (Cell->Name == U.MovedBefore)
      return Facts.push_back(boundMovedBefore(*Column, Cell));
    Facts.push_back(isInRange(T.add(T.apply(U.Cells, Cell->Type, Cell->Args),
                                    distanceAt(*Column, Cell->Args[0])),
                              In));
    Facts.push_back(relateCell(*Column, Cell->Args[0]));
  };
  walk({&Formula, 1}, Seen, Visit);
  // Facts mention further cells.
  for (size_t Next = 0; Next < Facts.size(); ++Next) {
    Term Fact = Facts[Next];
    walk({&Fact, 1}, Seen, Visit);
  }
  std::erase_if(Facts, [](Term Fact) { return Fact->isTrue(); });
  return Facts;
}

} // namespace checkdp
