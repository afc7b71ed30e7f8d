#include "loop/synthesis/invariant/Houdini.h"
#include "loop/synthesis/cegis/Tests.h"
#include <algorithm>

namespace checkdp {
namespace {

constexpr unsigned TotalRounds = 2, CandidateRounds = 5, ObligationRounds = 10;

class Houdini {
public:
  explicit Houdini(const Encoding &E)
      : E(E), T(E.T), Z3(T), Inputs(E.Inputs.afresh()),
        Indices(indicesOfInterest(E)), Members(E.Cuts.size()),
        Inside(E.Cuts.size()) {
    Term Reached = T.truth(true);
    auto Extend = [&](Term Fact) {
      Reached = guard(T.both(Reached, Fact));
      return Reached;
    };
    for (const Event &Next : E.Events) {
      if (Next.Kind != Event::Assume)
        Points.push_back({&Next, Reached});
      if (Next.Kind == Event::Enter)
        Inside[Next.Index] = Extend(T.truth(true));
      else if (Next.Kind != Event::Repeat)
        Extend(Next.Holds);
    }
    for (const Cut &C : E.Cuts) {
      AtStart.emplace_back(T, C, &Cut::StateVariable::Initial);
      AtNext.emplace_back(T, C, &Cut::StateVariable::Next);
    }
  }

  void propose(unsigned CutIndex, Candidate New) {
    Term Formula = New.formula(T);
    Term On = guard(T.implies(
        Inside[CutIndex], assumptionOf(E, E.Cuts[CutIndex], Formula, Indices)));
    Members[CutIndex].push_back({std::move(New), Formula, On,
                                 AtStart[CutIndex](Formula),
                                 AtNext[CutIndex](Formula)});
  }

  InductionResult run() {
    keepInductive();
    priceTotals();
    InductionResult Result;
    for (const Point &P : Points) {
      if (P.At->Kind != Event::Assert)
        continue;
      Answer Outcome = refute(P, P.At->Holds, ObligationRounds);
      if (Outcome == Answer::Unsat) {
        markCore();
        continue;
      }
      Result.Open = P.At->Index;
      if (Outcome == Answer::Sat)
        Result.Suspect = testFromModel(E, Formulas, Z3.model());
      return Result;
    }
    markSupport();
    return conclude();
  }

private:
  /// Where something has to be shown, and all that may be assumed there.
  struct Point {
    const Event *At;
    Term Reached;
  };

  struct Member {
    Candidate Guess;
    Term Formula, On, Initially, Next;
    bool IsAlive = true, IsNeeded = false;

    Term at(const Point &P) const {
      return P.At->Kind == Event::Enter ? Initially : Next;
    }
  };

  Term guard(Term Formula) {
    for (Term Fact : Inputs.factsFor(Formula)) {
      Formulas.push_back(Fact);
      Z3.add(Fact);
    }
    Formulas.push_back(Formula);
    return Z3.guard(Formula);
  }

  std::vector<Term> switches() const {
    std::vector<Term> Result;
    for (const std::deque<Member> &OfCut : Members)
      for (const Member &M : OfCut)
        if (M.IsAlive)
          Result.push_back(M.On);
    return Result;
  }

  Answer refute(const Point &P, Term Goal, unsigned Rounds,
                const std::function<std::vector<Term>()> &Focus = nullptr) {
    if (LastGoal)
      Z3.add(T.negate(LastGoal));
    LastGoal = guard(T.both(P.Reached, T.negate(Goal)));
    std::vector<Term> Assumptions = switches();
    Assumptions.push_back(LastGoal);
    return Z3.checkClosely(
        Assumptions, Focus ? Focus : [Goal] { return std::vector{Goal}; },
        Rounds);
  }

  Term goalAt(const Point &P, bool OnlyNeeded) const {
    std::vector<Term> Parts;
    for (const Member &M : Members[P.At->Index])
      if (M.IsAlive && (M.IsNeeded || !OnlyNeeded))
        Parts.push_back(M.at(P));
    Term Runs =
        P.At->Kind == Event::Enter ? E.Cuts[P.At->Index].Entered : P.At->Holds;
    return T.implies(Runs, T.all(std::move(Parts)));
  }

  /// The next factor that the model at hand does not refute.
  std::optional<Candidate> weaken(const Point &P, Candidate Guess) {
    StateSubstitution &At =
        (P.At->Kind == Event::Enter ? AtStart : AtNext)[P.At->Index];
    Rational Unit = Z3.model()(At(Guess.Unit));
    if (Guess.Retries-- == 0 || Unit <= 0)
      return std::nullopt;
    Rational Needed = Z3.model()(At(Guess.Quantity)) / Unit;
    Rational Factor(-floorOf(-Needed));
    if (Factor <= Guess.Factor)
      return std::nullopt;
    Guess.Factor = Factor;
    return Guess;
  }

  /// Drops what one counterexample refutes, and says whether there was one.
  bool dropRefuted(const Point &P) {
    std::deque<Member> &OfCut = Members[P.At->Index];
    Term Goal = goalAt(P, /*OnlyNeeded=*/false);
    if (Goal->isTrue())
      return false;
    // A product that the model has wrong casts doubt on a refutation. That is
    // looked into only when nothing else is refuted.
    std::vector<Term> Refuted;
    auto Doubtful = [&] {
      std::vector<Term> Plain;
      Refuted.clear();
      for (const Member &M : OfCut)
        if (M.IsAlive && !Z3.model().holds(M.at(P))) {
          Refuted.push_back(M.at(P));
          if (Z3.isModelExact(M.at(P)))
            Plain.push_back(M.at(P));
        }
      if (Plain.empty())
        return Refuted;
      Refuted = std::move(Plain);
      return std::vector<Term>();
    };
    Answer Outcome = refute(
        P, Goal, &OfCut == &Members.back() ? TotalRounds : CandidateRounds,
        Doubtful);
    if (Outcome == Answer::Unsat)
      return false;
    if (Outcome == Answer::Sat)
      Doubtful();
    bool DropsAll = Outcome == Answer::Unknown || Refuted.empty();
    std::vector<Candidate> Weaker;
    std::vector<Term> Dropped;
    for (Member &M : OfCut) {
      if (!M.IsAlive ||
          !(DropsAll || std::count(Refuted.begin(), Refuted.end(), M.at(P))))
        continue;
      M.IsAlive = false;
      Dropped.push_back(T.negate(M.On));
      if (auto Next = DropsAll ? std::nullopt : weaken(P, M.Guess))
        Weaker.push_back(std::move(*Next));
    }
    Z3.add(T.all(std::move(Dropped)));
    for (Candidate &Next : Weaker)
      propose(P.At->Index, std::move(Next));
    return true;
  }

  void keepInductive() {
    for (size_t I = 0; I < Points.size();) {
      const Point &P = Points[I];
      bool Dropped = false;
      while (P.At->Kind != Event::Assert && dropRefuted(P))
        Dropped = true;
      // What came after the start of that loop may have leant on the dropped.
      if (Dropped && P.At->Kind == Event::Repeat)
        I = std::find_if(Points.begin(), Points.end(),
                         [&](const Point &Other) {
                           return Other.At->Kind == Event::Enter &&
                                  Other.At->Index == P.At->Index;
                         }) -
            Points.begin();
      else
        ++I;
    }
  }

  /// Turns each bound on a total into a bound on its cost.
  void priceTotals() {
    for (const Member &M : Members.back()) {
      const Candidate &C = M.Guess;
      Term Price = T.inverse(C.Scale);
      if (M.IsAlive && !Price->isNumber())
        Z3.addLemma(T.implies(T.both(T.atMost(C.Quantity, C.bound(T)),
                                     T.atMost(T.number(0), C.Scale)),
                              T.atMost(T.multiply(C.Quantity, Price),
                                       T.multiply(C.bound(T), Price))));
    }
  }

  /// Returns whether the last query needed anything new.
  bool markCore() {
    std::vector<Term> Core = Z3.core(switches());
    std::sort(Core.begin(), Core.end(), TermOrder());
    bool Grew = false;
    for (std::deque<Member> &OfCut : Members)
      for (Member &M : OfCut)
        if (!M.IsNeeded &&
            std::binary_search(Core.begin(), Core.end(), M.On, TermOrder()))
          Grew = M.IsNeeded = true;
    return Grew;
  }

  void markSupport() {
    for (Member &M : Members.back())
      M.IsNeeded = M.IsAlive;
    std::vector<Term> Shown(Points.size());
    for (bool Grew = true; std::exchange(Grew, false);)
      for (size_t I = Points.size(); I-- > 0;) {
        if (Points[I].At->Kind == Event::Assert)
          continue;
        Term Goal = goalAt(Points[I], /*OnlyNeeded=*/true);
        if (!Goal->isTrue() && std::exchange(Shown[I], Goal) != Goal &&
            refute(Points[I], Goal, CandidateRounds) == Answer::Unsat)
          Grew = markCore() || Grew;
      }
  }

  InductionResult conclude() {
    InductionResult Result;
    std::vector<std::vector<Term>> Invariants;
    for (const std::deque<Member> &OfCut : Members) {
      Result.Invariants.emplace_back();
      Invariants.emplace_back();
      for (const Member &M : OfCut)
        if (M.IsNeeded) {
          Result.Invariants.back().push_back(M.Guess);
          Invariants.back().push_back(M.Formula);
        }
    }
    Result.Proved = makeArgument(E, Invariants);
    if (Result.Proved)
      Result.Proved->Lemmas = Z3.lemmas();
    if (Result.Proved && !isValid(T, *Result.Proved))
      Result.Proved.reset();
    return Result;
  }

  const Encoding &E;
  Terms &T;
  Solver Z3;
  Neighbourhood Inputs;
  std::vector<Term> Indices, Formulas;
  std::vector<Point> Points;
  std::vector<std::deque<Member>> Members; ///< By cut.
  std::vector<Term> Inside; ///< By cut: that its invariant is assumed.
  std::vector<StateSubstitution> AtStart, AtNext;
  Term LastGoal = nullptr;
};

} // namespace

InductionResult proveByInduction(const Encoding &E,
                                 std::vector<std::vector<Candidate>> Guesses) {
  Houdini H(E);
  for (unsigned C = 0; C < Guesses.size(); ++C)
    for (Candidate &Guess : Guesses[C])
      H.propose(C, std::move(Guess));
  return H.run();
}

} // namespace checkdp
