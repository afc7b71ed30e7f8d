#include "loop/search/Search.h"
#include <algorithm>

namespace checkdp {
namespace {

constexpr unsigned MaxRounds = 40, MaxRestarts = 3, TestIterations = 200;
/// Most mechanisms that get as far as the large templates are simply wrong.
constexpr unsigned LateLevelWork = 6000000;
constexpr int LargestSmallNumber = 2, LargestNumber = 4096;
constexpr Approximate AnyMultiple = 1e30;

} // namespace

Search::Search(const Subject &S, const std::vector<TestCase> &Tests)
    : S(S), Tests(Tests) {}

Interpreter &Search::runner(size_t Test) {
  while (Runners.size() <= Test)
    Runners.emplace_back(S, Tests[Runners.size()]);
  return Runners[Test];
}

std::optional<size_t>
Search::findFailure(const std::vector<HoleValues> &Candidates,
                    const std::optional<Rational> &Multiple) {
  IsUnreliable.resize(Tests.size());
  std::vector<std::vector<Approximate>> Tables;
  Tables.reserve(Candidates.size());
  for (const HoleValues &Holes : Candidates)
    Tables.push_back(approximate(Holes));
  Approximate Limit = Multiple ? approximate(*Multiple) : AnyMultiple;
  for (size_t Test = 0; Test < Tests.size(); ++Test)
    if (!IsUnreliable[Test] &&
        std::all_of(Tables.begin(), Tables.end(), [&](const auto &Holes) {
          return runner(Test).run(Holes, Limit) == Interpreter::Failed;
        }))
      return Test;
  return std::nullopt;
}

void Search::setUpSolver() {
  if (Z3)
    return;
  Z3.emplace(T);
  if (S.Tables.Level >= TemplateLevel::Scaled)
    Z3->limitWork(LateLevelWork);
  auto Pick = [&](int Value, Term Otherwise) {
    return T.ite(T.variable("hole", Sort::Bool), T.number(Value), Otherwise);
  };
  // A coefficient is a choice between numbers, which keeps its products linear.
  for (const Hole &H : S.Tables.Holes) {
    if (H.Kind == Hole::Choice || H.Kind == Hole::Sign) {
      Term Rest = H.Kind == Hole::Sign ? Pick(-1, T.number(0)) : T.number(0);
      Unknowns.Holes.push_back(Pick(1, Rest));
      continue;
    }
    bool IsSmall = H.Kind == Hole::SmallNumber;
    Term Number = T.variable("hole", IsSmall ? Sort::Int : Sort::Real);
    int Limit = IsSmall ? LargestSmallNumber : LargestNumber;
    Z3->add(T.between(T.number(-Limit), Number, T.number(Limit)));
    Unknowns.Holes.push_back(Number);
  }
  for (const SiteHoles &Site : S.Tables.Sites)
    narrow(Site);
  Unknowns.Multiple = T.variable("multiple", Sort::Real);
  Unknowns.Unroll = TestIterations;
  for (size_t I = 0; I < S.Tables.Obligations.size(); ++I)
    ObligationSwitches.push_back(T.variable("obligation", Sort::Bool));
}

/// Rules out holes that no sensible alignment has, which saves many rounds.
void Search::narrow(const SiteHoles &Site) {
  auto IsUnused = [&](unsigned H) {
    return T.equal(Unknowns.Holes[H], T.number(0));
  };
  std::vector<Term> Stays;
  for (const std::vector<unsigned> &Leaf : Site.Leaves) {
    if (Leaf.size() > Site.Terms.size())
      Stays.push_back(IsUnused(Leaf.back()));
    // A leaf hides one distance and adds one unit.
    for (size_t I = 0; I < std::min(Leaf.size(), Site.Terms.size()); ++I)
      for (size_t J = 0; J < I; ++J)
        if (Hole::KindType Kind = S.Tables.Holes[Leaf[I]].Kind;
            Kind == S.Tables.Holes[Leaf[J]].Kind && Kind != Hole::Sign &&
            !Site.IsCoin)
          Z3->add(T.either(IsUnused(Leaf[I]), IsUnused(Leaf[J])));
  }
  if (!Stays.empty())
    Z3->add(T.any(std::move(Stays)));
}

Term Search::learn(size_t Test) {
  setUpSolver();
  Latest = Test;
  Term &Switch = Learnt[Test];
  if (Switch)
    return Switch;
  std::vector<Term> Facts;
  for (const Event &E : encodeTest(T, S, Tests[Test], Unknowns))
    Facts.push_back(T.implies(ObligationSwitches[E.Index], E.Holds));
  return Switch = Z3->guard(T.all(std::move(Facts)));
}

std::optional<HoleValues>
Search::solve(std::vector<Term> Assumptions,
              const std::optional<Rational> &Multiple) {
  ++Rounds;
  for (size_t I = 0; I < ObligationSwitches.size(); ++I)
    if (Multiple || S.Tables.Obligations[I].Kind != Obligation::Budget)
      Assumptions.push_back(ObligationSwitches[I]);
  // Logarithms and the like are approximated, so a tie needs some room.
  bool IsInexact =
      std::any_of(S.Code.Values.begin(), S.Code.Values.end(),
                  [](const Instr &I) { return I.Code == Op::Pure; });
  Rational Room(IsInexact ? 1 : 0, 1000000000000);
  Room.canonicalize();
  if (Multiple)
    Assumptions.push_back(
        Z3->guard(T.atMost(Unknowns.Multiple, T.number(*Multiple + Room))));
  Answer Result = Z3->check(Assumptions);
  if (Result == Answer::Unsat) {
    std::vector<Term> Core = Z3->core(ObligationSwitches);
    auto Index = [&](Term Switch) {
      return Switch->Id - ObligationSwitches[0]->Id;
    };
    auto It = std::min_element(Core.begin(), Core.end(), [&](Term A, Term B) {
      return S.Tables.Obligations[Index(A)].Kind <
             S.Tables.Obligations[Index(B)].Kind;
    });
    Obstacle = It == Core.end() ? std::nullopt : std::optional(Index(*It));
  }
  if (Result != Answer::Sat)
    return std::nullopt;
  HoleValues Holes;
  for (Term H : Unknowns.Holes)
    Holes.push_back(Z3->model()(H));
  return Holes;
}

/// Holes that no test pins down go back to their first guess, which is far more
/// likely to hold beyond the tests.
void Search::simplify(HoleValues &Holes,
                      const std::optional<Rational> &Multiple) {
  auto Try = [&](HoleValues Simpler) {
    if (Simpler != Holes &&
        std::find(Excluded.begin(), Excluded.end(), Simpler) ==
            Excluded.end() &&
        !findFailure({Simpler}, Multiple))
      Holes = std::move(Simpler);
  };
  for (const SiteHoles &Site : S.Tables.Sites)
    for (const std::vector<unsigned> &Leaf : Site.Leaves) {
      HoleValues Plain = Holes;
      for (unsigned H : Leaf)
        Plain[H] = S.Tables.Holes[H].Guess;
      Try(Plain);
      for (unsigned H : Leaf)
        for (Rational Value :
             {Rational(Rational(floorOf(Holes[H] * 12 + Rational(1, 2))) / 12),
              Rational(floorOf(Holes[H] + Rational(1, 2))),
              Rational(S.Tables.Holes[H].Guess)}) {
          Plain = Holes;
          Plain[H] = Value;
          Try(Plain);
        }
    }
}

std::optional<HoleValues>
Search::findHoles(const std::optional<Rational> &Multiple) {
  std::optional<HoleValues> Holes = guessedHoles(S);
  auto SolveAll = [&] {
    std::vector<Term> Switches = ExclusionSwitches;
    for (auto [Test, Switch] : Learnt)
      if (!IsUnreliable[Test])
        Switches.push_back(Switch);
    return solve(std::move(Switches), Multiple);
  };
  if (!Excluded.empty() || !Learnt.empty())
    Holes = SolveAll();
  for (unsigned Round = 0; Holes && Round < MaxRounds; ++Round) {
    std::optional<size_t> Test = findFailure({*Holes}, Multiple);
    if (!Test) {
      simplify(*Holes, Multiple);
      return Holes;
    }
    // Z3 has passed it already, so the failure comes from rounding.
    IsUnreliable[*Test] = Learnt.contains(*Test);
    learn(*Test);
    Holes = SolveAll();
  }
  return std::nullopt;
}

const TestCase *Search::findLead(const Rational &Multiple) {
  if (!Latest)
    return nullptr;
  std::optional<unsigned> Found = Obstacle;
  std::vector<HoleValues> Tried;
  for (std::optional<size_t> Test = Latest; Test && Tried.size() < MaxRestarts;
       Test = findFailure(Tried, Multiple)) {
    std::optional<HoleValues> Holes = solve({learn(*Test)}, Multiple);
    if (!Holes)
      break;
    Tried.push_back(std::move(*Holes));
  }
  Obstacle = Found;
  return &Tests[*Latest];
}

void Search::exclude(const HoleValues &Holes) {
  setUpSolver();
  Excluded.push_back(Holes);
  std::vector<Term> Same;
  for (size_t I = 0; I < Holes.size(); ++I)
    Same.push_back(T.equal(Unknowns.Holes[I], T.number(Holes[I])));
  ExclusionSwitches.push_back(Z3->guard(T.negate(T.all(std::move(Same)))));
}

void Search::forgetExcluded() {
  Excluded.clear();
  ExclusionSwitches.clear();
}

Search::Cost Search::largestCost(const HoleValues &Holes) {
  std::vector<Approximate> Table = approximate(Holes);
  Cost Largest;
  for (size_t Test = 0; Test < Tests.size(); ++Test) {
    Interpreter &Run = runner(Test);
    Approximate Claim = 0, Most = 0;
    std::optional<unsigned> Site;
    Run.run(Table, AnyMultiple, [&](const Instr &I) {
      Approximate First = Run.values()[I.Operands[0]];
      if (I.Code != Op::Note) {
        Claim = First;
        return true;
      }
      const Note &N = S.Tables.Notes[I.Id];
      if (Approximate Scale = Run.values()[I.Operands.back()];
          N.Kind == Note::Total && Scale > 0 && First / Scale > Most) {
        Most = First / Scale;
        Site = N.Index;
      }
      if (N.Kind == Note::Cost && Claim > 0 && First / Claim > Largest.Multiple)
        Largest = {double(First / Claim), Site};
      return true;
    });
  }
  return Largest;
}

} // namespace checkdp
