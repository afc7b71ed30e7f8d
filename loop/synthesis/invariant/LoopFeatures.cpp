#include "loop/synthesis/invariant/LoopFeatures.h"
#include "loop/synthesis/Limits.h"
#include <algorithm>

namespace checkdp {

LoopFeatures::LoopFeatures(Vocabulary &Words, Fitter &Data, const HintedCut &C,
                           Effort Level)
    : Guards{Words.E.T.truth(true)}, Words(Words), E(Words.E), T(E.T),
      Data(Data), C(C), IsThorough(Level == Effort::Thorough),
      Zero(T.number(0)), One(T.number(1)), BoundsPassed(Zero) {
  findCounters();
  findOffsets();
  findScans();
  findBuckets();
  findFlagGuards();
  findGuards();
  findUnits();
}

/// With the loops inside this one at their starts.
Term LoopFeatures::atHeader(Term Value) {
  for (auto It = E.Cuts.rbegin(); It != E.Cuts.rend(); ++It)
    if (It->FirstSerial > C.FirstSerial && !predates(Value, C.BodySerial))
      Value = It->initially(T, Value);
  return Value;
}

bool LoopFeatures::readsData(Term Value) const {
  return mentions(Value,
                  [&](Term Sub) { return E.Inputs.columnOf(Sub).has_value(); });
}

bool LoopFeatures::readsRecord(Term Value) const {
  return mentions(Value, [&](Term Sub) {
    std::optional<unsigned> Column = E.Inputs.columnOf(Sub);
    return Column && E.S.M.Inputs[*Column].Private;
  });
}

bool LoopFeatures::readsPrivateNumber(Term Value) const {
  Linear Parts(Value);
  return std::any_of(E.Inputs.Inputs.begin(), E.Inputs.Inputs.end(),
                     [&](const Neighbourhood::Unknowns &U) {
                       return U.Distance && !U.Distance->isNumber() &&
                              Parts.Parts.contains(U.Value);
                     });
}

/// With every read of a record turned into a read of the changed one.
Term LoopFeatures::atChangedRecord(Term Value) {
  Substitution Reads;
  walk({&Value, 1}, [&](Term Cell) {
    std::optional<unsigned> Column = E.Inputs.columnOf(Cell);
    std::optional<unsigned> Rule =
        Column ? E.S.M.Inputs[*Column].Private : Column;
    if (Term Position = Rule ? E.Inputs.Rules[*Rule].Position : nullptr)
      Reads[Cell] = T.apply(Cell->Name, Cell->Type, {Position});
  });
  return Reads.empty() ? Value : T.substitute(Value, Reads);
}

/// 1 or -1 if `Value` only ever lies on one side of its start.
int LoopFeatures::directionOf(Term Value) {
  bool Rises = Data.isAlways(T.atMost(Zero, change(Value)));
  return int(Rises) - int(Data.isAlways(T.atMost(change(Value), Zero)));
}

Term LoopFeatures::hasPassed(Term Index, Term First, Term Last) {
  Term Start = initial(Index);
  if (directionOf(Index) >= 0)
    return T.both(T.atMost(Start, Last), T.less(Last, Index));
  return T.both(T.less(Index, First), T.atMost(First, Start));
}

void LoopFeatures::findCounters() {
  for (const HintedCut::Pair &P : C.Pairs) {
    if (P.IsArray || !P.IsState || P.Original->Type == Sort::Bool)
      continue;
    bool IsWhole = P.Original->Type == Sort::Int;
    Variables.push_back(P.Original);
    if ((IsWhole || IsThorough) && !Data.isAlways(T.equal(P.Original, P.Other)))
      Variables.push_back(P.Other);
    if (int Direction = directionOf(P.Original))
      (IsWhole ? Counts : Spendings)
          .push_back(T.scale(change(P.Original), Direction));
  }
}

/// A test may look at a counter after its step, which is left out here.
void LoopFeatures::findOffsets() {
  for (Term Difference : C.Differences) {
    if (Difference->Type != Sort::Int)
      continue;
    Linear Plain;
    bool ReadsData = false;
    for (const auto &[Part, Factor] : Linear(Difference).Parts)
      if (isInvariant(Part) ||
          (Part->Kind == TermKind::Variable && C.isOverState(Part)))
        Plain.add(Part, Factor);
      else
        ReadsData = ReadsData || Part->Kind != TermKind::Ite ||
                    !Part->arm(true)->isNumber() ||
                    !Part->arm(false)->isNumber();
    Plain.Constant = Linear(Difference).Constant;
    if (Term Offset = T.sum(Plain); !ReadsData && !isInvariant(Offset))
      addOnce(Offsets, Offset);
  }
  if (IsThorough)
    for (Term Offset : Offsets)
      Guards.insert(Guards.end(), {T.less(Offset, Zero), T.less(Zero, Offset)});
}

void LoopFeatures::addScan(const Input &In, const Neighbourhood::Unknowns &U,
                           Term Index) {
  if (!U.MovedBefore.empty()) {
    int Direction = directionOf(Index);
    Term Edge = Direction < 0 ? T.add(Index, One) : Index;
    Term Moved = T.apply(U.MovedBefore, Sort::Real, {Edge});
    Moved = T.scale(change(Moved), Direction);
    addOnce(Progress, Moved);
    // The same in other units, for noise that is scaled after it is drawn.
    for (Term Unit : Words.Derived)
      if (isInvariant(Unit))
        addOnce(GrowingUnits,
                T.multiply(T.multiply(Moved, Unit),
                           T.inverse(E.Inputs.Rules[*In.Private].Bound)));
  }
  Term Position = E.Inputs.Rules[*In.Private].Position;
  if (!Position)
    return;
  Term First = T.scale(Position, In.Stride);
  Term Last = T.add(First, T.number(In.Stride - 1));
  Term Cell =
      T.add(First, T.number(floorOf(Linear(Index).Constant) % In.Stride));
  if (E.S.relation(*In.Private).Moves == Adjacency::Insertion) {
    // Going backwards, the shorter run is one record lower.
    for (const HintedCut::Pair &P : C.Pairs)
      if (P.Original->Type == Sort::Bool && P.Original != P.Other)
        for (Term At : {Cell, T.subtract(Cell, T.number(In.Stride))})
          Meetings.push_back({Index, At, T.either(P.Original, P.Other)});
    return addOnce(Offsets, T.subtract(Index, First));
  }
  size_t Known = Passed.size();
  addOnce(Passed, hasPassed(Index, First, Last));
  if (Passed.size() > Known) {
    Meetings.push_back({Index, Cell, Passed.back()});
    BoundsPassed =
        T.add(BoundsPassed,
              T.ite(Passed.back(), E.Inputs.Rules[*In.Private].Bound, Zero));
  }
  if (In.Stride > 1 && C.Parent)
    addOnce(Untouched, T.negate(T.between(First, initial(Index), Last)));
}

/// Reads that move along a private array.
void LoopFeatures::findScans() {
  walk(C.Reads, [&](Term Cell) {
    if (Cell->Kind != TermKind::Apply || !E.Origins.contains(Cell->Name))
      return;
    Term Index = atHeader(Cell->operand());
    std::optional<unsigned> Read = E.Inputs.columnOf(Cell);
    if (IsThorough && C.Parent && Read && isInvariant(Index))
      if (const Input &In = E.S.M.Inputs[*Read];
          In.Private && In.Stride == 1 &&
          E.S.relation(*In.Private).Moves == Adjacency::One)
        addOnce(Untouched,
                T.negate(T.equal(Index, E.Inputs.Rules[*In.Private].Position)));
    if (isInvariant(Index) || !C.isOverState(Index))
      return;
    // An array that a loop has written may be a copy of any private one.
    for (unsigned Column = 0; Column < E.S.M.Inputs.size(); ++Column) {
      const Input &In = E.S.M.Inputs[Column];
      const Neighbourhood::Unknowns &U = E.Inputs.Inputs[Column];
      if (U.Moved.empty() || Read.value_or(Column) != Column)
        continue;
      addOnce(Moves, E.Inputs.distanceAt(Column, E.AnyIndex));
      if (Passed.size() < MaxScans)
        addScan(In, U, Index);
    }
  });
}

/// A record or a private number picks its bucket by an index, or by matching a
/// counter.
void LoopFeatures::findBuckets() {
  auto AddHotCell = [&](Term Cell) {
    if (isInvariant(Cell) && Words.HotCells.size() < MaxHotCells)
      addOnce(Words.HotCells, Cell);
  };
  for (Term Written : C.WrittenIndices) {
    if (Term Cell = atChangedRecord(Written); Cell != Written)
      AddHotCell(Cell);
    else if (Term Index = atHeader(Written);
             C.isOverState(Index) && !isInvariant(Index))
      addOnce(Sweeps, Index);
  }
  for (Term Read : C.Reads)
    if (Read->Kind == TermKind::Apply && C.isOverState(Read->Args.front()) &&
        !isInvariant(Read->Args.front()) && !E.Inputs.columnOf(Read) &&
        !readsData(Read->Args.front()))
      addOnce(Sweeps, Read->Args.front());
  for (Term Difference : C.Differences) {
    Term Match = atChangedRecord(Difference);
    if (Match == Difference && !readsPrivateNumber(Match))
      continue;
    // A real number lies in the bucket below it.
    Linear Sides(Match);
    auto Real = std::find_if(
        Sides.Parts.begin(), Sides.Parts.end(),
        [](const auto &Part) { return Part.first->Type == Sort::Real; });
    if (Real != Sides.Parts.end() && IsThorough)
      Match = T.floor(T.scale(Match, sgn(Real->second)));
    if (Match->Type != Sort::Int)
      continue;
    if (isInvariant(Match) && C.Parent)
      addOnce(Guards, T.negate(T.equal(Match, Zero)));
    Linear Parts(Match);
    for (Term Counter : Variables)
      if (auto It = Parts.Parts.find(Counter);
          It != Parts.Parts.end() && abs(It->second) == 1) {
        AddHotCell(T.subtract(Counter, T.scale(Match, It->second)));
        addOnce(Sweeps, Counter);
      }
  }
}

void LoopFeatures::findFlagGuards() {
  auto Add = [&](Term Guard) { addOnce(Guards, Guard); };
  std::vector<HintedCut::Pair> Differing;
  for (const HintedCut::Pair &P : C.Pairs) {
    if (P.Original->Type != Sort::Bool || !P.IsState)
      continue;
    Add(P.Original);
    Add(T.negate(P.Original));
    if (Data.isAlways(T.equal(P.Original, P.Other)))
      continue;
    Differing.push_back(P);
    Add(P.Other);
    Add(T.negate(P.Other));
    if (!Data.isNever(P.Original) && !Data.isNever(P.Other))
      Add(T.negate(T.either(P.Original, P.Other)));
  }
  if (!IsThorough || Differing.size() != 2)
    return;
  // Past the added record, while neither run has left the loop.
  for (auto [Set, Clear] : {std::pair(Differing.front(), Differing.back()),
                            std::pair(Differing.back(), Differing.front())})
    for (Term Flag : {Set.Original, Set.Other})
      if (!Data.isNever(Flag))
        Add(T.both(Flag, T.negate(T.either(Clear.Original, Clear.Other))));
}

void LoopFeatures::findGuards() {
  auto Add = [&](Term Guard) { addOnce(Guards, Guard); };
  for (std::optional<unsigned> At = C.Parent; At; At = E.Cuts[*At].Parent)
    for (Term Stall : E.Cuts[*At].Stalls)
      addOnce(Untouched, T.negate(Stall));
  auto IsShared = [&](Term Variable) {
    return std::any_of(
        C.Pairs.begin(), C.Pairs.end(),
        [&](const HintedCut::Pair &P) { return P.Other == Variable; });
  };
  for (Term Variable : Variables)
    if (Variable->Type == Sort::Int && Variable->Kind == TermKind::Variable) {
      Term IsAtStart = T.equal(change(Variable), Zero);
      Add(T.negate(IsAtStart));
      if (IsThorough || (!C.Flags.empty() && IsShared(Variable)))
        Add(IsAtStart);
    }
  for (Term HasPassed : Passed)
    addOnce(Untouched, T.negate(HasPassed));
  for (const Meeting &M : Meetings)
    addOnce(Untouched, T.negate(M.IsPast));
  std::ranges::for_each(Untouched, Add);
}

/// The public values that private ones are compared with: a clamp's ends.
void LoopFeatures::addLandmarks() {
  std::vector<Term> Ends;
  for (Term Difference : C.Differences) {
    Linear Fixed;
    for (const auto &[Part, Factor] : Linear(Difference).Parts) {
      if (isInvariant(Part) && !(C.Parent && readsRecord(Part)))
        Fixed.add(Part, Factor);
    }
    if (readsData(Difference) && Fixed.Parts.size() == 1 &&
        Ends.size() < MaxLandmarks)
      addOnce(Ends, Fixed.Parts.begin()->first);
  }
  for (size_t I = 0; I < Ends.size(); ++I) {
    addOnce(FixedUnits, T.abs(Ends[I]));
    for (size_t J = 0; J < I; ++J)
      addOnce(FixedUnits, T.abs(T.subtract(Ends[I], Ends[J])));
  }
}

void LoopFeatures::findUnits() {
  FixedUnits = Words.Declared;
  for (Term Unit : Words.Derived)
    if (isInvariant(Unit))
      FixedUnits.push_back(Unit);
  if (IsThorough) {
    addLandmarks();
    FixedUnits.insert(FixedUnits.end(), Words.Constants.begin(),
                      Words.Constants.end());
  }
  // How many of some events have happened, one by one and together.
  std::vector<Term> Tallies;
  auto AddTallies = [&](const std::vector<Term> &Events) {
    Term Total = Zero;
    for (Term Happened : Events) {
      Tallies.push_back(T.ite(Happened, One, Zero));
      Total = T.add(Total, Tallies.back());
    }
    if (Events.size() > 1)
      Tallies.push_back(Total);
  };
  for (Term Sweep : Sweeps) {
    std::vector<Term> Met;
    for (Term Cell : Words.HotCells)
      if (isInvariant(Cell))
        Met.push_back(hasPassed(Sweep, Cell, Cell));
    AddTallies(Met);
  }
  if (Passed.size() > 1) {
    AddTallies(Passed);
    GrowingUnits.push_back(BoundsPassed);
  }
  auto AddProducts = [&](const std::vector<Term> &Units,
                         const std::vector<Term> &Times) {
    for (Term Unit : Units)
      for (Term Count : Times)
        addOnce(GrowingUnits, T.multiply(Unit, Count));
  };
  AddProducts(FixedUnits, Tallies);
  AddProducts(IsThorough ? FixedUnits : Words.Declared, Counts);
  if (IsThorough) {
    std::vector<Term> Factors = Words.Sizes;
    for (Term Size : Words.Sizes)
      if (!T.signsOf(Size).Zero)
        Factors.push_back(T.inverse(Size));
    AddProducts(std::vector(GrowingUnits), Factors);
  }
  Term Total = Zero;
  for (Term Moved : Progress) {
    GrowingUnits.push_back(Moved);
    Total = T.add(Total, Moved);
  }
  if (Progress.size() > 1)
    GrowingUnits.push_back(Total);
}

} // namespace checkdp
