#include "loop/prove/Candidates.h"
#include "loop/prove/Fitter.h"
#include <algorithm>

namespace checkdp {
namespace {

constexpr int LargestOffset = 2;
constexpr size_t MaxCombined = 6, MaxLandmarks = 4, MaxScans = 4, MaxSizes = 5;

void addOnce(std::vector<Term> &List, Term Value) {
  if (std::find(List.begin(), List.end(), Value) == List.end())
    List.push_back(Value);
}

/// `Value` without its constant factor, and that factor.
std::pair<Term, Rational> withoutFactor(Terms &T, Term Value) {
  Linear L(Value);
  Rational Factor = abs(L.Parts.empty() ? L.Constant : L.Parts.begin()->second);
  return Factor == 0 ? std::pair(Value, Rational(1))
                     : std::pair(T.scale(Value, 1 / Factor), Factor);
}

/// What all cuts share: the public quantities that bounds are multiples of.
struct Vocabulary {
  explicit Vocabulary(const Encoding &E) : E(E), T(E.T) {
    Declared.push_back(T.number(1));
    for (const Neighbourhood::Rule &R : E.Inputs.Rules)
      addUnit(Declared, R.Bound);
    for (const Cut::Sum &S : E.Cuts.back().Sums) {
      addUnit(Derived, numeratorOf(S.Scale));
      addUnit(Derived, T.multiply(E.Claim, S.Scale));
    }
    for (const Neighbourhood::Unknowns &U : E.Inputs.Inputs)
      if (U.Value && U.Value->Type == Sort::Int && !U.Distance &&
          Sizes.size() < MaxSizes)
        Sizes.push_back(U.Value);
  }

  void addUnit(std::vector<Term> &List, Term Unit) {
    Unit = withoutFactor(T, Unit).first;
    if (!Unit->isNumber() &&
        std::find(Declared.begin(), Declared.end(), Unit) == Declared.end())
      addOnce(List, Unit);
  }

  Term numeratorOf(Term Scale) {
    Linear L(Scale);
    if (!L.Parts.empty())
      for (Term Factor : factorsOf(L.Parts.begin()->first))
        if (Factor->Kind == TermKind::Inverse &&
            !T.signsOf(Factor->Args[0]).Zero)
          Scale = T.multiply(Scale, Factor->Args[0]);
    return Scale;
  }

  const Encoding &E;
  Terms &T;
  std::vector<Term> Declared; ///< One, and the bounds of the relations.
  std::vector<Term> Derived;  ///< The sensitivities that the scales suggest.
  std::vector<Term> Sizes;
  /// The cells that the one changed record is counted in, by either run.
  std::vector<Term> HotCells;
};

/// Sums whose shifts cost the same, up to a constant factor.
struct Group {
  Term Price;
  Term Shifts;
  unsigned Members = 0;
};

std::vector<Group> groupSums(Terms &T, const std::vector<Cut::Sum> &Sums) {
  std::vector<Group> Groups;
  for (const Cut::Sum &S : Sums) {
    auto [Price, Factor] = withoutFactor(T, T.inverse(S.Scale));
    auto It =
        std::find_if(Groups.begin(), Groups.end(),
                     [Price = Price](Group &G) { return G.Price == Price; });
    if (It == Groups.end())
      It = Groups.insert(It, {Price, T.number(0)});
    It->Shifts = T.add(It->Shifts, T.scale(S.Shifts, Factor));
    ++It->Members;
  }
  return Groups;
}

/// Bounds on the totals. Each has a price, so that the cost is their sum.
std::vector<Candidate> guessTotals(Vocabulary &Words, Fitter &Data) {
  Terms &T = Words.T;
  std::vector<Candidate> Result;
  auto Guess = [&](Term Shifts, Term Price) {
    if (Shifts->isNumber())
      return;
    // First a constant share of the claim, which needs no further arithmetic.
    std::vector<Term> Units{T.multiply(Words.E.Claim, T.inverse(Price))};
    for (Term Unit : Words.Declared) {
      addOnce(Units, Unit);
      for (Term Size : Words.Sizes)
        addOnce(Units, T.multiply(Unit, Size));
    }
    for (Term Unit : Words.Derived)
      addOnce(Units, Unit);
    size_t Limit = Result.size() + 2;
    for (Term Unit : Units) {
      if (Result.size() == Limit || (Unit->isNumber() && Unit->Constant != 1))
        continue;
      if (std::optional<Rational> K = Data.fit(T.truth(true), Shifts, Unit))
        Result.push_back({T.truth(true), Shifts, Unit, *K, 1, Price});
    }
  };
  const std::vector<Cut::Sum> &Totals = Words.E.Cuts.back().Sums;
  for (const Cut::Sum &S : Totals)
    Guess(S.Shifts, T.inverse(S.Scale));
  for (const Group &G : groupSums(T, Totals))
    if (G.Members > 1)
      Guess(G.Shifts, G.Price);
  return Result;
}

class LoopGuesser {
public:
  LoopGuesser(Vocabulary &Words, Fitter &Data, const Cut &C, Effort Level)
      : Words(Words), E(Words.E), T(Words.T), Data(Data), C(C),
        IsThorough(Level == Effort::Thorough),
        Initial(T, C, &Cut::StateVariable::Initial), Zero(T.number(0)),
        One(T.number(1)), Always(T.truth(true)) {}

  std::vector<Candidate> run() {
    Guards = {Always};
    findCounters();
    findScans();
    findWrittenCells();
    findGuards();
    findUnits();
    boundVariables();
    boundDistances();
    boundSums();
    boundArrays();
    return std::move(Result);
  }

private:
  Term change(Term Value) { return T.subtract(Value, Initial(Value)); }
  bool isInvariant(Term Value) const { return predates(Value, C.FirstSerial); }
  bool isOverState(Term Value) const { return C.isOverState(Value); }

  /// With the loops inside this one at their starts.
  Term atHeader(Term Value) {
    for (auto It = E.Cuts.rbegin(); It != E.Cuts.rend(); ++It)
      if (It->FirstSerial > C.FirstSerial && !predates(Value, C.BodySerial))
        Value = StateSubstitution(T, *It, &Cut::StateVariable::Initial)(Value);
    return Value;
  }

  /// 1 or -1 if `Value` only ever lies on one side of its start.
  int directionOf(Term Value) {
    bool Rises = Data.isAlways(T.atMost(Zero, change(Value)));
    return int(Rises) - int(Data.isAlways(T.atMost(change(Value), Zero)));
  }

  void add(Candidate New) {
    Term Formula = New.formula(T);
    if (!Formula->isTrue() && isOverState(Formula) &&
        (Proposed.insert(Formula).second || New.Retries))
      Result.push_back(std::move(New));
  }

  void addTruth(Term Guard, Term Fact) {
    if (Data.isAlways(T.implies(Guard, Fact)))
      add({Guard, T.ite(Fact, Zero, One), One, 0});
  }

  /// Under each guard that makes the bound tighter. `Retries` marks a quantity
  /// that may be larger than any test shows.
  void bound(Term Quantity, const std::vector<Term> &When,
             const std::vector<Term> &Units, bool Retries = false) {
    if (Quantity->isNumber())
      return;
    std::optional<Rational> Plain = Data.fit(Always, Quantity, One);
    for (Term Guard : When) {
      std::optional<Rational> Level = Data.fit(Guard, Quantity, One);
      for (Term Unit : Units) {
        std::optional<Rational> K = Data.fit(Guard, Quantity, Unit);
        std::optional<Rational> Wider =
            Guard == Always ? std::nullopt : Data.fit(Always, Quantity, Unit);
        bool MayGrow =
            Retries && Guard == Always && isInvariant(Unit) &&
            (Unit == One ? IsThorough || K == 0
                         : IsThorough && Quantity->Type == Sort::Real);
        if (!K || (Wider && *Wider <= *K) ||
            (Unit != One && *K >= 0 && Level && *Level <= 0 && !MayGrow) ||
            (Guard != Always && Plain && *Plain <= 0 && *K >= 0))
          continue;
        add({Guard, Quantity, Unit, *K, MayGrow ? 2U : 0U});
      }
    }
  }

  void boundBothWays(Term Quantity, const std::vector<Term> &When,
                     const std::vector<Term> &Units, bool Retries = false) {
    bound(Quantity, When, Units, Retries);
    bound(T.scale(Quantity, -1), When, Units, Retries);
  }

  void findCounters() {
    for (const Cut::Pair &P : C.Pairs) {
      if (P.IsArray || !P.IsState || P.Ours->Type == Sort::Bool)
        continue;
      Variables.push_back(P.Ours);
      if (P.Ours->Type == Sort::Int &&
          !Data.isAlways(T.equal(P.Ours, P.Theirs)))
        Variables.push_back(P.Theirs);
      if (int Direction = directionOf(P.Ours))
        (P.Ours->Type == Sort::Int ? Counts : Spendings)
            .push_back(T.scale(change(P.Ours), Direction));
    }
  }

  /// Whether a moving index has gone past the cells from `First` to `Last`.
  Term hasPassed(Term Index, Term First, Term Last) {
    Term Start = Initial(Index);
    if (directionOf(Index) >= 0)
      return T.both(T.atMost(Start, Last), T.less(Last, Index));
    return T.both(T.less(Index, First), T.atMost(First, Start));
  }

  void addScan(const Input &In, const Neighbourhood::Unknowns &U, Term Index) {
    const Neighbourhood::Rule &Rule = E.Inputs.Rules[*In.Private];
    if (!U.MovedBefore.empty()) {
      int Direction = directionOf(Index);
      Term Edge = Direction < 0 ? T.add(Index, One) : Index;
      addOnce(Progress,
              T.scale(change(T.apply(U.MovedBefore, Sort::Real, {Edge})),
                      Direction));
    }
    if (!Rule.Position)
      return;
    Term First = T.scale(Rule.Position, In.Stride);
    Term Last = T.add(First, T.number(In.Stride - 1));
    if (E.S.relation(*In.Private).Moves == Spread::Insertion)
      return addOnce(Gaps, T.subtract(Index, First));
    Term Passed = hasPassed(Index, First, Last);
    addOnce(Phases, T.negate(Passed));
    if (In.Stride > 1 && C.Parent)
      addOnce(Phases, T.negate(T.between(First, Initial(Index), Last)));
  }

  /// Reads that move along a private array.
  void findScans() {
    walk(C.Reads, [&](Term Cell) {
      if (Cell->Kind != TermKind::Apply || !E.Origins.contains(Cell->Name))
        return;
      Term Index = atHeader(Cell->Args[0]);
      if (isInvariant(Index) || !isOverState(Index))
        return;
      // An array that a loop has written may be a copy of any private one.
      std::optional<unsigned> Read = E.Inputs.columnOf(Cell);
      for (unsigned Column = 0; Column < E.S.M.Inputs.size(); ++Column) {
        const Input &In = E.S.M.Inputs[Column];
        const Neighbourhood::Unknowns &U = E.Inputs.Inputs[Column];
        if (U.Distances.empty() || Read.value_or(Column) != Column)
          continue;
        addOnce(Moves, T.apply(U.Distances, elementOf(In.Type), {E.AnyIndex}));
        if (Phases.size() + Gaps.size() < MaxScans)
          addScan(In, U, Index);
      }
    });
  }

  void findWrittenCells() {
    for (Term Written : C.WrittenIndices) {
      std::unordered_map<Term, Term> AtChange;
      walk({&Written, 1}, [&](Term Cell) {
        std::optional<unsigned> Column = E.Inputs.columnOf(Cell);
        if (const Input *In = Column ? &E.S.M.Inputs[*Column] : nullptr;
            In && In->Private && E.Inputs.Rules[*In->Private].Position)
          AtChange[Cell] = T.apply(Cell->Name, Cell->Type,
                                   {E.Inputs.Rules[*In->Private].Position});
      });
      if (AtChange.empty()) {
        if (Term Index = atHeader(Written);
            isOverState(Index) && !isInvariant(Index))
          addOnce(Sweeps, Index);
      } else if (Term Cell = T.substitute(Written, AtChange);
                 isInvariant(Cell)) {
        addOnce(Words.HotCells, Cell);
      }
    }
  }

  void findGuards() {
    std::vector<Term> Flags;
    for (const Cut::Pair &P : C.Pairs)
      if (P.Ours->Type == Sort::Bool && P.IsState) {
        Flags.insert(Flags.end(), {P.Ours, T.negate(P.Ours)});
        if (!Data.isAlways(T.equal(P.Ours, P.Theirs)))
          Flags.insert(Flags.end(), {P.Theirs, T.negate(P.Theirs),
                                     T.negate(T.either(P.Ours, P.Theirs))});
      }
    for (std::optional<unsigned> At = C.Parent; At; At = E.Cuts[*At].Parent)
      for (Term Stall : E.Cuts[*At].Stalls)
        Flags.push_back(T.negate(Stall));
    for (Term Variable : Variables)
      if (Variable->Type == Sort::Int && Variable->Kind == TermKind::Variable) {
        Term IsAtStart = T.equal(change(Variable), Zero);
        Flags.push_back(T.negate(IsAtStart));
        if (IsThorough)
          Flags.push_back(IsAtStart);
      }
    Flags.insert(Flags.end(), Phases.begin(), Phases.end());
    for (Term Guard : Flags)
      if (Data.isNever(Guard))
        addTruth(Always, T.negate(Guard));
      else
        addOnce(Guards, Guard);
  }

  /// The public values that private ones are compared with: a clamp's ends.
  void addLandmarks() {
    std::vector<Term> Ends;
    for (Term Difference : C.Differences) {
      Linear Fixed(Difference);
      std::erase_if(Fixed.Parts,
                    [&](const auto &Part) { return !isInvariant(Part.first); });
      bool ReadsData = false;
      for (const auto &Part : Linear(Difference).Parts)
        ReadsData |= E.Inputs.columnOf(Part.first).has_value();
      if (!Fixed.Parts.empty() && Ends.size() < MaxLandmarks && ReadsData)
        addOnce(Ends, T.sum(Fixed));
    }
    for (size_t I = 0; I < Ends.size(); ++I) {
      addOnce(Units, T.abs(Ends[I]));
      for (size_t J = 0; J < I; ++J)
        for (int Sign : {-1, 1})
          addOnce(Units, T.abs(T.add(Ends[I], T.scale(Ends[J], Sign))));
    }
  }

  void findUnits() {
    Units = Words.Declared;
    for (Term Unit : Words.Derived)
      if (isInvariant(Unit))
        Units.push_back(Unit);
    if (IsThorough)
      addLandmarks();
    std::vector<Term> Growing = Counts;
    for (Term Sweep : Sweeps) {
      Term Passed = Zero;
      for (Term Cell : Words.HotCells) {
        Term Count = T.ite(hasPassed(Sweep, Cell, Cell), One, Zero);
        Growing.push_back(Count);
        Passed = T.add(Passed, Count);
      }
      Growing.push_back(Passed);
    }
    for (Term Count : Counts)
      for (Term Size : IsThorough ? Words.Sizes : std::vector<Term>())
        Growing.push_back(T.multiply(Count, Size));
    for (Term Unit : std::vector(IsThorough ? Units : Words.Declared))
      for (Term Count : Growing)
        addOnce(Units, T.multiply(Unit, Count));
    Units.insert(Units.end(), Progress.begin(), Progress.end());
  }

  /// The program's own bounds: counters in range, budgets not overspent.
  void boundVariables() {
    std::vector<Term> Offsets = Gaps;
    for (Term Difference : C.Differences)
      if (Difference->Type == Sort::Int && !isInvariant(Difference) &&
          isOverState(Difference))
        addOnce(Offsets, Difference);
    for (Term Variable : Variables) {
      if (Variable->Type == Sort::Int) {
        addOnce(Offsets, Variable);
        addOnce(Offsets, change(Variable));
        continue;
      }
      addTruth(Always, T.less(Zero, Variable));
      for (Term Quantity : {Variable, change(Variable)})
        boundBothWays(Quantity, {Always}, {One, E.Claim});
    }
    for (Term Offset : Offsets)
      boundBothWays(Offset, Guards, {One});
    // A counter is near its limit or it is not; anything else is an accident.
    std::erase_if(Result, [](const Candidate &Guess) {
      return Guess.Unit->isNumber() && abs(Guess.Factor) > LargestOffset &&
             Linear(Guess.Quantity).Parts.size() > 1;
    });
    for (Term Variable : Variables)
      for (Term Count : Counts)
        if (Variable->Type == Sort::Int)
          boundBothWays(change(Variable), {Always}, {Count});
    for (Term Spent : Spendings)
      for (Term Count : IsThorough ? Counts : std::vector<Term>())
        for (Term Size : Words.Sizes)
          boundBothWays(
              Spent, {Always},
              {T.multiply(Count, T.multiply(E.Claim, T.inverse(Size)))});
  }

  void boundDistances() {
    for (Term Flag : C.Flags)
      addTruth(Always, Flag);
    for (const Cut::Pair &P : C.Pairs) {
      if (P.IsArray || P.Ours == P.Theirs)
        continue;
      if (P.Ours->Type == Sort::Bool) {
        for (Term Guard : Guards)
          if (Guard == Always || !Data.isAlways(T.equal(P.Ours, P.Theirs)))
            addTruth(Guard, T.equal(P.Ours, P.Theirs));
        continue;
      }
      Term Distance = T.subtract(P.Theirs, P.Ours);
      boundBothWays(Distance, Guards, Units, /*Retries=*/true);
      if (!Initial(Distance)->isNumber())
        boundBothWays(change(Distance), Guards, Units, /*Retries=*/true);
      if (P.IsState && Sizes.size() < MaxCombined &&
          !Data.isAlways(T.equal(Distance, Zero)))
        Sizes.push_back(Distance);
    }
    // A record that counts in one place does not count in another.
    Term Total = Zero;
    for (size_t I = 0; I < Sizes.size(); ++I) {
      Total = T.add(Total, T.abs(Sizes[I]));
      for (size_t J = 0; IsThorough && J < I; ++J) {
        bound(T.add(T.abs(Sizes[I]), T.abs(Sizes[J])), {Always}, Units);
        boundBothWays(T.subtract(Sizes[I], Sizes[J]), Guards, Units);
        boundBothWays(T.add(Sizes[I], Sizes[J]), Guards, Units);
      }
    }
    if (Sizes.size() > 1)
      bound(Total, {Always}, Units);
  }

  void boundSums() {
    std::vector<Cut::Sum> Changes = C.Sums;
    for (Cut::Sum &S : Changes) {
      if (!Initial(S.Shifts)->isNumber())
        bound(S.Shifts, Guards, Units, /*Retries=*/true);
      S.Shifts = change(S.Shifts);
      bound(S.Shifts, Guards, Units, /*Retries=*/true);
    }
    std::vector<Term> Prices{E.Claim};
    for (Term Count : Counts)
      for (Term Size : Words.Sizes)
        Prices.push_back(
            T.multiply(Count, T.multiply(E.Claim, T.inverse(Size))));
    Term Cost = Zero;
    for (const Group &G : groupSums(T, Changes)) {
      Cost = T.add(Cost, T.multiply(G.Shifts, G.Price));
      if (G.Members > 1)
        bound(G.Shifts, Guards, Units);
      // Such a sum is a cost already.
      if (G.Price->isNumber())
        bound(G.Shifts, Guards, Prices);
    }
    for (const Group &G : groupSums(T, C.Sums))
      if (G.Members > 1)
        bound(G.Shifts, Guards, Units);
    // What is still to be paid for, with what has been.
    for (const Cut::Sum &S : Changes)
      for (Term Distance : Sizes)
        bound(T.add(S.Shifts, T.abs(Distance)), {Always}, Units);
    bound(Cost, {Always}, Spendings);
  }

  void boundArrays() {
    std::vector<Term> When{Always}, Elsewhere, Bounds = Units;
    for (Term Sweep : Sweeps) {
      Term Done = hasPassed(Sweep, E.AnyIndex, E.AnyIndex);
      When.insert(When.end(), {Done, T.negate(Done)});
    }
    for (Term Cell : Words.HotCells)
      Elsewhere.push_back(T.negate(T.equal(E.AnyIndex, Cell)));
    if (!Elsewhere.empty()) {
      When.insert(When.end(), Elsewhere.begin(), Elsewhere.end());
      When.insert(When.end(), Guards.begin() + 1, Guards.end());
      addOnce(When, T.all(Elsewhere));
    }
    for (Term Move : Moves)
      Bounds.push_back(T.abs(Move));
    for (const Cut::Pair &P : C.Pairs) {
      if (!P.IsArray)
        continue;
      Term Distance = T.subtract(P.Theirs, P.Ours);
      boundBothWays(Distance, When, Bounds, !Elsewhere.empty());
      if (!Initial(Distance)->isNumber())
        boundBothWays(change(Distance), When, {One});
      if (IsThorough)
        boundBothWays(P.Ours, When, {One});
      for (Term Move : IsThorough ? Moves : std::vector<Term>())
        boundBothWays(T.subtract(Distance, Move), When, {One});
    }
  }

  Vocabulary &Words;
  const Encoding &E;
  Terms &T;
  Fitter &Data;
  const Cut &C;
  bool IsThorough;
  StateSubstitution Initial;
  Term Zero, One, Always;

  std::vector<Term> Variables;
  std::vector<Term> Counts,
      Spendings;              ///< How far whole or real ones have come.
  std::vector<Term> Phases;   ///< That the changed record is still to come.
  std::vector<Term> Gaps;     ///< From an index to the inserted record.
  std::vector<Term> Progress; ///< How much the cells read so far move.
  std::vector<Term> Moves;    ///< The distances of the columns that are read.
  std::vector<Term> Sweeps;   ///< Indices that writes move along.
  std::vector<Term> Sizes;    ///< Distances that are not always zero.
  std::vector<Term> Guards, Units;
  std::unordered_set<Term> Proposed;
  std::vector<Candidate> Result;
};

} // namespace

std::vector<std::vector<Candidate>>
guessInvariants(const Encoding &E, Observations &Seen, Effort Level) {
  Vocabulary Words(E);
  std::vector<std::vector<Candidate>> Result;
  for (unsigned I = 0; I < E.Cuts.size(); ++I) {
    Fitter Data(E.T, Seen, I);
    Result.push_back(I + 1 == E.Cuts.size()
                         ? guessTotals(Words, Data)
                         : LoopGuesser(Words, Data, E.Cuts[I], Level).run());
  }
  return Result;
}

} // namespace checkdp
