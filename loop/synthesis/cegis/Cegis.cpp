#include "loop/synthesis/cegis/Cegis.h"
#include <algorithm>

namespace checkdp {
namespace {

constexpr unsigned MaxRounds = 40, MaxRestarts = 5, TestIterations = 200;
/// Most mechanisms that get as far as the large templates are simply wrong.
constexpr unsigned LateLevelWork = 6000000;
constexpr int LargestSmallNumber = 2, LargestFraction = 4, StepsInOne = 120;

} // namespace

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
    // Real-valued holes creep towards a limit, with ever longer fractions.
    bool IsSmall = H.Kind == Hole::SmallNumber;
    int Steps = IsSmall ? 1 : StepsInOne;
    int Limit = Steps * (IsSmall ? LargestSmallNumber : LargestFraction);
    Term Number = T.variable("hole", Sort::Int);
    Z3->add(T.between(T.number(-Limit), Number, T.number(Limit)));
    Unknowns.Holes.push_back(T.scale(Number, Rational(1, Steps)));
  }
  for (const SiteHoles &Site : S.Tables.Sites)
    if (!Site.IsCopy)
      narrow(Site);
  Unknowns.Multiple = T.variable("multiple", Sort::Real);
  Unknowns.Unroll = TestIterations;
  CostMatters = T.variable("cost", Sort::Bool);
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
    for (size_t I = 0; I < Leaf.size(); ++I)
      for (size_t J = 0; J < I; ++J)
        if (S.Tables.areRivals(Site, Leaf, J, I))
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
    Facts.push_back(S.Tables.Obligations[E.Index].Kind == Obligation::Budget
                        ? T.implies(CostMatters, E.Holds)
                        : E.Holds);
  return Switch = Z3->guard(T.all(std::move(Facts)));
}

std::optional<HoleValues> Search::solve(std::vector<Term> Assumptions,
                                        const CostLimit &Limit) {
  ++Rounds;
  // Logarithms and the like are approximated, so a tie needs some room.
  bool IsInexact =
      std::any_of(S.Code.Values.begin(), S.Code.Values.end(),
                  [](const Instr &I) { return I.Code == Op::Pure; });
  Rational Room = Rational(IsInexact ? 1 : 0) / 1000000000000;
  if (Limit)
    Assumptions.push_back(Z3->guard(T.both(
        CostMatters, T.atMost(Unknowns.Multiple, T.number(*Limit + Room)))));
  if (Z3->check(Assumptions) != Answer::Sat)
    return std::nullopt;
  HoleValues Holes;
  for (Term H : Unknowns.Holes)
    Holes.push_back(Z3->model()(H));
  return Holes;
}

std::optional<HoleValues> Search::solveLearnt(const CostLimit &Limit) {
  setUpSolver();
  std::vector<Term> Switches;
  for (auto [Test, Switch] : Learnt)
    if (Trial.isTrusted(Test))
      Switches.push_back(Switch);
  for (const HoleValues &Holes : Excluded) {
    std::vector<Term> Same;
    Same.reserve(Holes.size());
    for (size_t I = 0; I < Holes.size(); ++I)
      Same.push_back(T.equal(Unknowns.Holes[I], T.number(Holes[I])));
    Switches.push_back(Z3->guard(T.negate(T.all(std::move(Same)))));
  }
  return solve(std::move(Switches), Limit);
}

/// Holes that no test pins down go back to their first guess, which is far more
/// likely to hold beyond the tests.
void Search::simplify(HoleValues &Holes, const CostLimit &Limit) {
  auto Try = [&](HoleValues Simpler) {
    if (Simpler != Holes &&
        std::find(Excluded.begin(), Excluded.end(), Simpler) ==
            Excluded.end() &&
        !Trial.findAny(approximate(Simpler), Limit))
      Holes = std::move(Simpler);
  };
  for (const SiteHoles &Site : S.Tables.Sites)
    for (const std::vector<unsigned> &Leaf : Site.Leaves) {
      if (Site.IsCopy)
        break;
      HoleValues Plain = Holes;
      for (unsigned H : Leaf)
        Plain[H] = S.Tables.Holes[H].Guess;
      Try(Plain);
      for (unsigned H : Leaf)
        for (const Rational &Value :
             {Rational(Rational(floorOf(Holes[H] * 12 + Rational(1, 2))) / 12),
              Rational(floorOf(Holes[H] + Rational(1, 2))),
              Rational(S.Tables.Holes[H].Guess)}) {
          Plain = Holes;
          Plain[H] = Value;
          Try(Plain);
        }
    }
}

std::optional<HoleValues> Search::findHoles(const CostLimit &Limit) {
  ++Rounds;
  std::optional<HoleValues> Holes = Simplest.findHoles(Limit, Excluded);
  if (Holes || Simplest.isExhausted())
    return Holes;
  Holes =
      Learnt.empty() && Excluded.empty() ? guessedHoles(S) : solveLearnt(Limit);
  for (unsigned Round = 0; Holes && Round < MaxRounds; ++Round) {
    std::optional<Tryout::Failure> Failed = Trial.findShortest({*Holes}, Limit);
    if (!Failed) {
      simplify(*Holes, Limit);
      return Holes;
    }
    // Z3 has passed it already, so the failure comes from rounding.
    if (Learnt.contains(Failed->Test))
      Trial.distrust(Failed->Test);
    learn(Failed->Test);
    Holes = solveLearnt(Limit);
  }
  return std::nullopt;
}

const TestCase *Search::findLead() {
  const CostLimit Claimed = Rational(1);
  std::vector<HoleValues> Tried{guessedHoles(S)};
  while (Tried.size() <= MaxRestarts) {
    std::optional<Tryout::Failure> Failed = Trial.findShortest(Tried, Claimed);
    std::optional<HoleValues> Holes =
        Failed ? solve({learn(Failed->Test)}, Claimed) : std::nullopt;
    if (!Holes)
      break;
    Tried.push_back(std::move(*Holes));
  }
  return Latest ? &Tests[*Latest] : nullptr;
}

} // namespace checkdp
