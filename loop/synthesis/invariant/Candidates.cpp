#include "loop/synthesis/invariant/Candidates.h"
#include "loop/synthesis/Limits.h"
#include "loop/synthesis/invariant/Contributions.h"
#include <algorithm>

namespace checkdp {
namespace {

bool isLinear(Term Value) {
  return !mentions(Value,
                   [](Term Sub) { return Sub->Kind == TermKind::Product; });
}

/// Bounds on the totals. Each has a scale, so that the cost is their sum.
std::vector<Candidate> guessTotals(const Vocabulary &Words, Fitter &Data,
                                   Effort Level) {
  Terms &T = Words.E.T;
  std::vector<Term> Units;
  for (Term Unit : Words.Declared) {
    addOnce(Units, Unit);
    for (Term Size : Words.Sizes)
      addOnce(Units, T.multiply(Unit, Size));
  }
  for (Term Unit : Words.Derived)
    addOnce(Units, Unit);
  std::vector<Candidate> Result;
  auto Guess = [&](Term Shifts, Term Scale) {
    size_t Limit = Result.size() + MaxBoundsOfTotal;
    auto Try = [&](Term Unit) {
      // A count may be negative where nothing is drawn.
      Term Guard = T.signsOf(Unit).Negative ? T.less(T.number(0), Shifts)
                                            : T.truth(true);
      std::optional<Rational> K =
          Data.fit(Guard, Shifts, Unit, Level == Effort::Thorough);
      if (K && Result.size() < Limit)
        Result.push_back({Guard, Shifts, Unit, *K,
                          Level == Effort::Thorough || *K == 0, Scale});
      return K.has_value();
    };
    // No test need attain the sensitivity that the code states.
    if (Term Stated = numeratorOf(T, Scale);
        Level != Effort::Usual && !Shifts->isNumber() && !Stated->isNumber() &&
        !T.signsOf(Stated).Negative && Data.isAlways(T.atMost(Shifts, Stated)))
      Result.push_back({T.truth(true), Shifts, Stated, 1, 0, Scale});
    // A constant share of the claim needs no further arithmetic.
    Term Whole = T.multiply(Words.E.Claim, Scale);
    if (!Shifts->isNumber() && (Whole->isNumber() || !Try(Whole)))
      std::for_each(Units.begin(), Units.end(), Try);
  };
  const std::vector<HintedCut::Sum> &Totals = Words.E.Cuts.back().Sums;
  for (const HintedCut::Sum &S : Totals)
    Guess(S.Shifts, S.Scale);
  for (const Group &G : groupSums(T, Totals))
    if (G.Members > 1)
      Guess(G.Shifts, G.Scale);
  return Result;
}

class LoopGuesser {
public:
  LoopGuesser(Vocabulary &Words, Fitter &Data, const HintedCut &C, Effort Level)
      : Words(Words), E(Words.E), T(E.T), Data(Data), C(C), Level(Level),
        IsThorough(Level == Effort::Thorough), F(Words, Data, C, Level),
        Zero(T.number(0)), One(T.number(1)), Always(T.truth(true)) {}

  /// Sets `HasContribution` if it finds one.
  std::vector<Candidate> run(bool &HasContribution) {
    if (Level != Effort::Usual)
      for (Candidate &Equation : guessContributions(E, C, F, Data)) {
        HasContribution = true;
        add(std::move(Equation));
      }
    for (Term Guard : F.Guards)
      if (Data.isNever(Guard))
        addTruth(Always, T.negate(Guard));
      else
        Guards.push_back(Guard);
    boundCounters();
    boundReals();
    if (IsThorough) {
      keepFlagsSet();
      boundOwnSums();
    }
    boundDistances();
    boundSums();
    boundArrays();
    return std::move(Result);
  }

private:
  using List = std::vector<Term>;

  void add(Candidate New) {
    Term Formula = New.formula(T);
    if (!Formula->isTrue() && C.isOverState(Formula) &&
        (Proposed.insert(Formula).second || New.Retries))
      Result.push_back(std::move(New));
  }

  void addTruth(Term Guard, Term Fact) {
    if (Data.isAlways(T.implies(Guard, Fact)))
      add({Guard, T.ite(Fact, Zero, One), One, 0});
  }

  /// Under each guard that makes the bound tighter. `MayGrow` marks a quantity
  /// that may be larger than any test shows.
  void bound(Term Quantity, const List &When, const List &Units,
             bool MayGrow = false) {
    if (Quantity->isNumber())
      return;
    auto IsSettled = [&](Term Guard) {
      std::optional<Rational> K = Data.fit(Guard, Quantity, One);
      return K && *K <= 0;
    };
    bool IsAlwaysSettled = IsSettled(Always);
    for (Term Guard : When) {
      bool IsPlain = Guard == Always, Settled = IsSettled(Guard);
      for (Term Unit : Units) {
        std::optional<Rational> K =
            Data.fit(Guard, Quantity, Unit, MayGrow && IsPlain && IsThorough);
        std::optional<Rational> Wider =
            IsPlain || !K ? std::nullopt : Data.fit(Always, Quantity, Unit);
        bool Retries = MayGrow && IsPlain &&
                       (Unit == One ? IsThorough || K == 0
                                    : IsThorough &&
                                          (Quantity->Type == Sort::Real ||
                                           Unit->isNumber()) &&
                                          (K > 0 || F.isInvariant(Unit)));
        // If the plain bound has to grow, the guarded ones are needed after
        // all.
        bool IsFallback = MayGrow && IsThorough && Unit == One && K == 0;
        if (!K || (Wider && *Wider <= *K && !IsFallback) ||
            (*K >= 0 && Unit != One && Settled && !Retries) ||
            (*K >= 0 && !IsPlain && IsAlwaysSettled && !IsFallback))
          continue;
        add({Guard, Quantity, Unit, *K, Retries ? 2U : 0U});
      }
    }
  }

  void boundBothWays(Term Quantity, const List &When, const List &Units) {
    bound(Quantity, When, Units);
    bound(T.scale(Quantity, -1), When, Units);
  }

  /// A linear unit costs so little that it is tried even if never attained.
  void boundGrowth(Term Quantity, bool MayGrow) {
    for (Term Unit : F.GrowingUnits)
      bound(Quantity, {Always}, {Unit},
            MayGrow && Unit->Type == Sort::Int && isLinear(Unit));
  }

  /// By a public amount, or by one that grows as the loop goes on.
  void boundSize(Term Quantity, bool MayGrow) {
    bound(Quantity, Guards, F.FixedUnits, MayGrow);
    boundGrowth(Quantity, MayGrow);
  }

  void boundDistance(Term Distance) {
    for (Term Side : {Distance, T.scale(Distance, -1)}) {
      bound(Side, Guards, F.FixedUnits, /*MayGrow=*/true);
      bool IsBounded = std::any_of(
          Words.Declared.begin(), Words.Declared.end(),
          [&](Term Unit) { return Data.fit(Always, Side, Unit).has_value(); });
      if (IsThorough || !IsBounded)
        boundGrowth(Side, /*MayGrow=*/true);
    }
  }

  /// A counter is near its limit or it is not; a larger offset is an accident.
  void boundCounters() {
    List Offsets = F.Offsets;
    for (Term Variable : F.Variables)
      if (Variable->Type == Sort::Int) {
        addOnce(Offsets, Variable);
        addOnce(Offsets, F.change(Variable));
      }
    for (Term Offset : Offsets) {
      List When = Guards;
      std::erase(When, T.negate(T.equal(Offset, Zero)));
      boundBothWays(Offset, When, {One});
    }
    std::erase_if(Result, [](const Candidate &Guess) {
      return abs(Guess.Factor) > MaxCounterOffset &&
             Linear(Guess.Quantity).Parts.size() > 1;
    });
    for (Term Variable : F.Variables)
      if (Variable->Type == Sort::Int)
        boundBothWays(F.change(Variable), {Always}, F.Counts);
  }

  /// The claim, and equal parts of it for the iterations so far.
  List budgets() {
    List Shares{E.Claim};
    for (Term Count : F.Counts)
      for (Term Size : Words.Sizes)
        Shares.push_back(
            T.multiply(Count, T.multiply(E.Claim, T.inverse(Size))));
    return Shares;
  }

  /// The program's own bounds, such as a budget that is not overspent.
  void boundReals() {
    List Units{One, E.Claim};
    if (IsThorough) {
      Units = budgets();
      Units.insert(Units.end(), F.FixedUnits.begin(), F.FixedUnits.end());
    }
    for (Term Variable : F.Variables) {
      if (Variable->Type != Sort::Real)
        continue;
      addTruth(Always, T.less(Zero, Variable));
      for (Term Quantity : {Variable, F.change(Variable)})
        boundBothWays(Quantity, {Always}, Units);
    }
  }

  /// What set a flag still holds, such as the test that made a run leave.
  void keepFlagsSet() {
    for (const CutPoint::StateVariable &V : C.State)
      if (V.Current->Type == Sort::Bool && C.isOverState(V.Next))
        addTruth(V.Current, V.Next);
  }

  /// What an inner loop adds in one run, whatever the other run does.
  void boundOwnSums() {
    if (!C.Parent)
      return;
    for (Term HintedCut::Pair::*Run :
         {&HintedCut::Pair::Original, &HintedCut::Pair::Other}) {
      List Units;
      for (const HintedCut::Pair &Counter : C.Pairs)
        if (!Counter.IsArray && Counter.Original->Type == Sort::Int &&
            std::ranges::count(F.Counts, F.change(Counter.Original)))
          for (Term Unit : F.FixedUnits)
            Units.push_back(T.multiply(Unit, F.change(Counter.*Run)));
      for (const HintedCut::Pair &P : C.Pairs)
        if (!P.IsArray && P.Original != P.Other &&
            P.Original->Type != Sort::Bool)
          boundBothWays(F.change(P.*Run), {Always}, Units);
    }
  }

  bool isIndex(Term Variable) const {
    bool Found = false;
    walk(C.Reads, [&](Term Sub) { Found = Found || Sub == Variable; });
    return Found;
  }

  void boundDistances() {
    for (Term Flag : C.Flags)
      addTruth(Always, Flag);
    for (const HintedCut::Pair &P : C.Pairs) {
      if (P.IsArray || P.Original == P.Other)
        continue;
      Term Agree = T.equal(P.Original, P.Other);
      if (P.Original->Type == Sort::Bool) {
        for (Term Guard : Data.isAlways(Agree) ? List{Always} : Guards)
          addTruth(Guard, Agree);
        continue;
      }
      Term Distance = T.subtract(P.Other, P.Original);
      boundDistance(Distance);
      if (!F.initial(Distance)->isNumber())
        boundDistance(F.change(Distance));
      if (P.IsState && Distances.size() < MaxCombinedDistances &&
          !Data.isAlways(Agree) && !isIndex(P.Original))
        Distances.push_back(Distance);
    }
    // A record that counts in one place does not count in another.
    Term Total = Zero;
    for (size_t I = 0; I < Distances.size(); ++I) {
      Term A = Distances[I];
      Total = T.add(Total, T.abs(A));
      for (size_t J = 0; IsThorough && J < I; ++J) {
        Term B = Distances[J];
        bound(T.add(T.abs(A), T.abs(B)), {Always}, F.FixedUnits);
        boundBothWays(T.subtract(A, B), Guards, F.FixedUnits);
        boundBothWays(T.add(A, B), Guards, F.FixedUnits);
      }
    }
    if (Distances.size() > 1)
      for (const List &Units :
           {F.FixedUnits, IsThorough ? F.GrowingUnits : List()})
        bound(Total, {Always}, Units);
  }

  void boundSums() {
    std::vector<HintedCut::Sum> Changes = C.Sums, SoFar = C.Sums;
    for (HintedCut::Sum &S : Changes) {
      if (!F.initial(S.Shifts)->isNumber())
        boundSize(S.Shifts, /*MayGrow=*/true);
      S.Shifts = F.change(S.Shifts);
      boundSize(S.Shifts, /*MayGrow=*/true);
      // What is still to be paid for, with what has been.
      for (Term Distance : Distances)
        bound(T.add(S.Shifts, T.abs(Distance)), {Always}, F.FixedUnits);
    }
    Term Cost = Zero;
    for (const Group &G : groupSums(T, Changes)) {
      Cost = T.add(Cost, T.multiply(G.Shifts, G.Price));
      if (G.Members > 1)
        boundSize(G.Shifts, /*MayGrow=*/false);
      // Such a sum is a cost already.
      if (G.Price->isNumber())
        bound(G.Shifts, Guards, budgets());
    }
    bound(Cost, {Always}, F.Spendings);
    for (const HintedCut::Sum &S : E.Cuts.back().Sums)
      if (IsThorough && F.isInvariant(S.Shifts) && F.isInvariant(S.Scale))
        SoFar.push_back(S);
    for (const Group &G : groupSums(T, SoFar))
      if (G.Members > 1)
        bound(G.Shifts, {Always}, F.FixedUnits);
  }

  void boundArrays() {
    List When{Always}, Elsewhere, Units = F.FixedUnits;
    for (Term Sweep : F.Sweeps) {
      Term Done = F.hasPassed(Sweep, E.AnyIndex, E.AnyIndex);
      When.insert(When.end(), {Done, T.negate(Done)});
    }
    for (Term Cell : Words.HotCells)
      if (F.isInvariant(Cell))
        Elsewhere.push_back(T.negate(T.equal(E.AnyIndex, Cell)));
    if (!Elsewhere.empty() && F.Sweeps.empty()) {
      for (const List &More : {Elsewhere, Words.Outside, Guards})
        for (Term Guard : More)
          addOnce(When, Guard);
      addOnce(When, T.all(Elsewhere));
    }
    for (const Neighbourhood::Rule &R : E.Inputs.Rules)
      if (R.Position && !F.Moves.empty())
        When.push_back(T.negate(T.equal(E.AnyIndex, R.Position)));
    for (Term Guard : IsThorough ? F.Untouched : List())
      addOnce(When, Guard);
    for (Term Move : F.Moves)
      Units.push_back(T.abs(Move));
    for (const HintedCut::Pair &P : C.Pairs) {
      if (!P.IsArray)
        continue;
      Term Distance = T.subtract(P.Other, P.Original);
      for (Term Side : {Distance, T.scale(Distance, -1)})
        bound(Side, When, Units, /*MayGrow=*/IsThorough);
      if (!F.initial(Distance)->isNumber())
        boundBothWays(F.change(Distance), When, {One});
      if (!IsThorough)
        continue;
      boundBothWays(P.Original, When, {One});
      boundBothWays(Distance, When, F.GrowingUnits);
      for (Term Move : F.Moves)
        boundBothWays(T.subtract(Distance, Move), When, {One});
    }
  }

  Vocabulary &Words;
  const HintedEncoding &E;
  Terms &T;
  Fitter &Data;
  const HintedCut &C;
  Effort Level;
  bool IsThorough;
  LoopFeatures F;
  Term Zero, One, Always;
  List Guards;
  List Distances; ///< Of data, and not always zero.
  std::unordered_set<Term> Proposed;
  std::vector<Candidate> Result;
};

} // namespace

std::vector<std::vector<Candidate>>
guessInvariants(const HintedEncoding &E, Observations &Seen, Effort Level) {
  Vocabulary Words(E);
  std::vector<std::vector<Candidate>> Result;
  bool HasContribution = false;
  for (unsigned I = 0; I < E.Cuts.size(); ++I) {
    Fitter Data(E.T, Seen, I);
    Result.push_back(
        I + 1 == E.Cuts.size()
            ? guessTotals(Words, Data, Level)
            : LoopGuesser(Words, Data, E.Cuts[I], Level).run(HasContribution));
  }
  if (Level == Effort::Exact && !HasContribution)
    return {};
  return Result;
}

} // namespace checkdp
