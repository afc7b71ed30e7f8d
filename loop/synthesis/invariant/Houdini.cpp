#include "loop/synthesis/invariant/Houdini.h"
#include "loop/certificate/Instances.h"
#include "loop/synthesis/Limits.h"
#include "loop/synthesis/cegis/Tests.h"
#include "loop/synthesis/smt/Describe.h"
#include "pass/print/Trace.h"
#include <algorithm>

namespace checkdp {
namespace {

class Houdini {
public:
  explicit Houdini(const HintedEncoding &E)
      : E(E), T(E.T), Z3(T), Inputs(E.Inputs),
        Indices(indicesOfInterest(E.Plain)), Members(E.Cuts.size()),
        Inside(E.Cuts.size()) {
    Term Reached = T.truth(true);
    auto Extend = [&](Term Fact) {
      Reached = guard(T.both(Reached, Fact));
      return Reached;
    };
    for (const Statement &Next : E.Plain.Statements) {
      if (Next.Kind != Statement::Assume)
        Points.push_back({&Next, Reached});
      if (Next.Kind == Statement::Enter)
        Inside[Next.Index] = Extend(T.truth(true));
      else if (Next.Kind != Statement::Repeat)
        Extend(Next.Holds);
    }
  }

  void propose(unsigned CutIndex, Candidate New) {
    Term Formula = New.formula(T);
    Term On = guard(
        T.implies(Inside[CutIndex],
                  assumptionOf(E.Plain, E.Cuts[CutIndex], Formula, Indices)));
    Members[CutIndex].push_back({std::move(New), Formula, On,
                                 E.Cuts[CutIndex].initially(T, Formula),
                                 E.Cuts[CutIndex].next(T, Formula)});
  }

  std::variant<InductiveSet, InductionFailure> run() {
    keepInductive();
    priceTotals();
    for (const Point &P : Points) {
      if (P.At->Kind != Statement::Assert)
        continue;
      Answer Outcome = refute(P, P.At->Holds, MaxRoundsForObligation);
      if (Outcome == Answer::Unsat) {
        markCore();
        continue;
      }
      trace("failed query", [&](llvm::raw_ostream &OS) {
        const Diagnostic &Why = E.S.Tables.Obligations[P.At->Index].Failure;
        OS << Why.Message << " (line " << Why.Where.Line << "): Z3 "
           << (Outcome == Answer::Sat ? "has a model against " : "gives up on ")
           << describe(P.At->Holds);
      });
      InductionFailure Result{P.At->Index};
      if (Outcome == Answer::Sat)
        Result.Suspect = testFromModel(E, Formulas, Z3.model());
      return Result;
    }
    markSupport();
    return needed();
  }

private:
  /// Where something has to be shown, and all that may be assumed there.
  struct Point {
    const Statement *At;
    Term Reached;
  };

  struct Member {
    Candidate Guess;
    Term Formula, On, Initially, Next;
    bool IsAlive = true, IsNeeded = false;

    Term at(const Point &P) const {
      return P.At->Kind == Statement::Enter ? Initially : Next;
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
    Term Runs = P.At->Kind == Statement::Enter ? E.Cuts[P.At->Index].Entered
                                               : P.At->Holds;
    return T.implies(Runs, T.all(std::move(Parts)));
  }

  /// The next factor that the model at hand does not refute.
  std::optional<Candidate> weaken(const Point &P, Candidate Guess) {
    const HintedCut &C = E.Cuts[P.At->Index];
    auto At = [&](Term Value) {
      return P.At->Kind == Statement::Enter ? C.initially(T, Value)
                                            : C.next(T, Value);
    };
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
    Answer Outcome = refute(P, Goal,
                            &OfCut == &Members.back() ? MaxRoundsForTotal
                                                      : MaxRoundsForCandidate,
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
      traceDropped(P, M, /*IsRefuted=*/!DropsAll);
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
      while (P.At->Kind != Statement::Assert && dropRefuted(P))
        Dropped = true;
      // What came after the start of that loop may have leant on the dropped.
      if (Dropped && P.At->Kind == Statement::Repeat)
        I = std::find_if(Points.begin(), Points.end(),
                         [&](const Point &Other) {
                           return Other.At->Kind == Statement::Enter &&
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
      if (M.IsAlive && !C.Scale->isNumber())
        Z3.addLemma(DivisionLemma{C.Quantity, C.bound(T), C.Scale});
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
        if (Points[I].At->Kind == Statement::Assert)
          continue;
        Term Goal = goalAt(Points[I], /*OnlyNeeded=*/true);
        if (!Goal->isTrue() && std::exchange(Shown[I], Goal) != Goal &&
            refute(Points[I], Goal, MaxRoundsForCandidate) == Answer::Unsat)
          Grew = markCore() || Grew;
      }
  }

  InductiveSet needed() const {
    InductiveSet Result{{}, Z3.lemmas()};
    for (const std::deque<Member> &OfCut : Members) {
      std::vector<Candidate> &Kept = Result.Members.emplace_back();
      for (const Member &M : OfCut)
        if (M.IsNeeded)
          Kept.push_back(M.Guess);
    }
    return Result;
  }

  void traceDropped(const Point &P, const Member &M, bool IsRefuted) const {
    trace("dropped invariant", [&](llvm::raw_ostream &OS) {
      OS << describe(M.Formula);
      if (unsigned Line = E.Cuts[P.At->Index].Where.Line)
        OS << " (line " << Line << ")";
      OS << ", which " << (IsRefuted ? "may fail " : "is not shown ")
         << (P.At->Kind == Statement::Enter ? "on entry"
                                            : "after an iteration");
    });
  }

  const HintedEncoding &E;
  Terms &T;
  Solver Z3;
  CellInstances Inputs;
  std::vector<Term> Indices, Formulas;
  std::vector<Point> Points;
  std::vector<std::deque<Member>> Members; ///< By cut.
  std::vector<Term> Inside; ///< By cut: that its invariant is assumed.

  Term LastGoal = nullptr;
};

} // namespace

Invariants InductiveSet::formulas(Terms &T) const {
  Invariants Result(Members.size());
  for (auto [Formulas, OfCut] : llvm::zip(Result, Members))
    for (const Candidate &Member : OfCut)
      Formulas.push_back(Member.formula(T));
  return Result;
}

std::variant<InductiveSet, InductionFailure>
runHoudini(const HintedEncoding &E,
           std::vector<std::vector<Candidate>> Guesses) {
  Houdini H(E);
  for (unsigned C = 0; C < Guesses.size(); ++C)
    for (Candidate &Guess : Guesses[C])
      H.propose(C, std::move(Guess));
  return H.run();
}

} // namespace checkdp
