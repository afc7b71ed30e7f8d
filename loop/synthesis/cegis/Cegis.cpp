#include "loop/synthesis/cegis/Cegis.h"
#include "loop/synthesis/Limits.h"
#include "loop/synthesis/encode/Bounded.h"
#include <algorithm>

namespace checkdp {

void AlignmentSynthesizer::setUpSolver() {
  if (Z3)
    return;
  Z3.emplace(T);
  if (S.Level.HasFractions)
    Z3->limitWork(MaxLateLevelWork);
  auto Pick = [&](int Value, Term Otherwise) {
    return T.ite(T.variable("hole", Sort::Bool), T.number(Value), Otherwise);
  };
  // A coefficient is a choice between numbers, which keeps its products linear.
  for (const Hole &H : S.Holes) {
    if (H.Kind == Hole::Choice || H.Kind == Hole::Sign) {
      Term Rest = H.Kind == Hole::Sign ? Pick(-1, T.number(0)) : T.number(0);
      UnknownHoles.push_back(Pick(1, Rest));
      continue;
    }
    // Real-valued holes creep towards a limit, with ever longer fractions.
    bool IsSmall = H.Kind == Hole::SmallNumber;
    int Steps = IsSmall ? 1 : MaxHoleDenominator;
    int Limit = Steps * (IsSmall ? MaxSmallHole : MaxFractionHole);
    Term Number = T.variable("hole", Sort::Int);
    Z3->add(T.between(T.number(-Limit), Number, T.number(Limit)));
    UnknownHoles.push_back(T.scale(Number, Rational(1, Steps)));
  }
  for (const SiteHoles &Site : S.Sites)
    if (!Site.IsCopy)
      narrow(Site);
  Multiple = T.variable("multiple", Sort::Real);

  CostMatters = T.variable("cost", Sort::Bool);
}

/// Rules out holes that no sensible alignment has, which saves many rounds.
void AlignmentSynthesizer::narrow(const SiteHoles &Site) {
  auto IsUnused = [&](unsigned H) {
    return T.equal(UnknownHoles[H], T.number(0));
  };
  std::vector<Term> Stays;
  for (const std::vector<unsigned> &Leaf : Site.leaves()) {
    if (Leaf.size() > Site.Terms.size())
      Stays.push_back(IsUnused(Leaf.back()));
    for (size_t I = 0; I < Leaf.size(); ++I)
      for (size_t J = 0; J < I; ++J)
        if (S.areRivals(Site, Leaf, J, I))
          Z3->add(T.either(IsUnused(Leaf[I]), IsUnused(Leaf[J])));
  }
  if (!Stays.empty())
    Z3->add(T.any(std::move(Stays)));
}

Term AlignmentSynthesizer::learn(size_t Test) {
  setUpSolver();
  Latest = Test;
  Term &Switch = Learnt[Test];
  if (Switch)
    return Switch;
  std::vector<Term> Facts;
  for (const Statement &E :
       encodeTest(T, S, Tests[Test], UnknownHoles, Multiple))
    Facts.push_back(S.Tables.Obligations[E.Index].Kind == Obligation::Budget
                        ? T.implies(CostMatters, E.Holds)
                        : E.Holds);
  return Switch = Z3->guard(T.all(std::move(Facts)));
}

std::optional<HoleValues>
AlignmentSynthesizer::solve(std::vector<Term> Assumptions,
                            const CostLimit &Limit) {
  ++Rounds;
  // Logarithms and the like are approximated, so a tie needs some room.
  bool IsInexact =
      std::any_of(S.Code.Values.begin(), S.Code.Values.end(),
                  [](const Instr &I) { return I.Code == Op::Pure; });
  Rational Room = Rational(IsInexact ? 1 : 0) / 1000000000000;
  if (Limit)
    Assumptions.push_back(Z3->guard(
        T.both(CostMatters, T.atMost(Multiple, T.number(*Limit + Room)))));
  if (Z3->check(Assumptions) != Answer::Sat)
    return std::nullopt;
  HoleValues Holes;
  for (Term H : UnknownHoles)
    Holes.push_back(Z3->model()(H));
  return Holes;
}

std::optional<HoleValues>
AlignmentSynthesizer::solveLearnt(const CostLimit &Limit) {
  setUpSolver();
  std::vector<Term> Switches;
  for (auto [Test, Switch] : Learnt)
    if (Runner.isTrusted(Test))
      Switches.push_back(Switch);
  for (const HoleValues &Holes : Excluded) {
    std::vector<Term> Same;
    Same.reserve(Holes.size());
    for (size_t I = 0; I < Holes.size(); ++I)
      Same.push_back(T.equal(UnknownHoles[I], T.number(Holes[I])));
    Switches.push_back(Z3->guard(T.negate(T.all(std::move(Same)))));
  }
  return solve(std::move(Switches), Limit);
}

/// Holes that no test pins down go back to their first guess, which is far more
/// likely to hold beyond the tests.
void AlignmentSynthesizer::simplify(HoleValues &Holes, const CostLimit &Limit) {
  auto Try = [&](HoleValues Simpler) {
    if (Simpler != Holes &&
        std::find(Excluded.begin(), Excluded.end(), Simpler) ==
            Excluded.end() &&
        !Runner.findAny(approximate(Simpler), Limit))
      Holes = std::move(Simpler);
  };
  for (const SiteHoles &Site : S.Sites)
    for (const std::vector<unsigned> &Leaf : Site.leaves()) {
      if (Site.IsCopy)
        break;
      HoleValues Plain = Holes;
      for (unsigned H : Leaf)
        Plain[H] = S.Holes[H].Guess;
      Try(Plain);
      for (unsigned H : Leaf)
        for (const Rational &Value :
             {Rational(Rational(floorOf(Holes[H] * 12 + Rational(1, 2))) / 12),
              Rational(floorOf(Holes[H] + Rational(1, 2))),
              Rational(S.Holes[H].Guess)}) {
          Plain = Holes;
          Plain[H] = Value;
          Try(Plain);
        }
    }
}

std::optional<HoleValues>
AlignmentSynthesizer::findHoles(const CostLimit &Limit) {
  ++Rounds;
  std::optional<HoleValues> Holes = Simplest.findHoles(Limit, Excluded);
  if (Holes || Simplest.isExhausted())
    return Holes;
  Holes =
      Learnt.empty() && Excluded.empty() ? guessedHoles(S) : solveLearnt(Limit);
  for (unsigned Round = 0; Holes && Round < MaxCegisRounds; ++Round) {
    std::optional<TestRunner::Failure> Failed =
        Runner.findShortest({*Holes}, Limit);
    if (!Failed) {
      simplify(*Holes, Limit);
      return Holes;
    }
    // Z3 has passed it already, so the failure comes from rounding.
    if (Learnt.contains(Failed->Test))
      Runner.distrust(Failed->Test);
    learn(Failed->Test);
    Holes = solveLearnt(Limit);
  }
  return std::nullopt;
}

const TestCase *AlignmentSynthesizer::findLead() {
  const CostLimit Claimed = Rational(1);
  std::vector<HoleValues> Tried{guessedHoles(S)};
  while (Tried.size() <= MaxRestarts) {
    std::optional<TestRunner::Failure> Failed =
        Runner.findShortest(Tried, Claimed);
    std::optional<HoleValues> Holes =
        Failed ? solve({learn(Failed->Test)}, Claimed) : std::nullopt;
    if (!Holes)
      break;
    Tried.push_back(std::move(*Holes));
  }
  return Latest ? &Tests[*Latest] : nullptr;
}

} // namespace checkdp
