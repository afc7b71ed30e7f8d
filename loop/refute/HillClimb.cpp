// First-improvement hill climbing, which repeats a step while it helps.

#include "loop/refute/HillClimb.h"
#include "loop/refute/Mutations.h"
#include <algorithm>

namespace checkdp::refute {
namespace {

// The effort of reading the parts of a counterexample. Only their ratios
// matter, and the unit is one more name to read.
constexpr double NumberCost = 0.3, DoublingCost = 0.3, MinusCost = 0.1;
constexpr double FractionBitCost = 0.6, RecordCost = 2, UnusualDoublingCost = 2;
/// Past this many bits, one fraction is as bad as another.
constexpr int CountedFractionBits = 12;

// What those costs are traded against, in the logarithm of visibility.
constexpr double ClutterPerVisibility = 10;
/// Visibility beyond the first is worth little, by the second.
constexpr double PlainVisibility = -1.5, SurplusDiscount = 20;
/// For each factor of e by which an event is too rare for a reproducer.
constexpr double RarityPenalty = 3;
/// A loss beyond the first leaves the smaller probability too small to print.
constexpr double AmpleLoss = 20, OverkillDiscount = 50;
/// Of equal losses, the likelier event is the better start.
constexpr double LikelihoodBonus = 1e-4;

double clutter(double Value) {
  if (Value == 0)
    return 0;
  double Cost = NumberCost + DoublingCost * std::log2(1 + std::fabs(Value)) +
                (Value < 0 ? MinusCost : 0);
  for (int Bits = 0; Bits < CountedFractionBits && Value != std::floor(Value);
       ++Bits) {
    Value *= 2;
    Cost += FractionBitCost;
  }
  return Cost;
}

double clutter(const InputSpace &In, const ScoredEvent &C) {
  double Cost = 0;
  for (size_t I = 0; I < In.Roles.size(); ++I) {
    bool IsData = In.M.Inputs[I].Private.has_value();
    for (double Cell : C.Inputs.Base[I]) {
      if (!In.isScalar(I))
        Cost += clutter(Cell) + (IsData ? RecordCost : 0);
      else if (Cell != In.Roles[I].Usual)
        Cost += 1 + clutter(Cell) +
                (In.Roles[I].Usual * Cell > 0
                     ? UnusualDoublingCost *
                           std::fabs(std::log2(Cell / In.Roles[I].Usual))
                     : 0);
    }
  }
  for (const PrivateChange &Each : C.Inputs.Changes) {
    for (double Move : Each.Moves)
      Cost += clutter(std::fabs(Move));
    for (double Cell : Each.Record)
      Cost += clutter(Cell);
  }
  for (const exact::Bound &B : C.Outcome) {
    Cost += 1 + clutter(B.Min.value_or(0));
    if (B.Min != B.Max)
      Cost += clutter(B.Max.value_or(0)) + (B.Min && B.Max ? 2 : 1);
  }
  return Cost;
}

/// The log of how clearly native runs would show the violation.
double visibility(const Score &S) {
  // A large claim is no better an example for being missed by more.
  double Excess = (S.Loss - S.Claim) / std::max(1.0, S.Claim);
  double Clarity = S.LogProbability / 2 + std::log(-std::expm1(-Excess));
  double Shortfall =
      std::max(0.0, std::log(2 * MaxRareChance) - S.LogProbability);
  double Overkill = std::isinf(S.Loss) ? 0 : std::max(0.0, S.Loss - AmpleLoss);
  return std::min(Clarity, PlainVisibility +
                               (Clarity - PlainVisibility) / SurplusDiscount) -
         RarityPenalty * Shortfall - Overkill / OverkillDiscount;
}

bool isEmptyInterval(const exact::Bound &B) {
  return B.Min && B.Max && *B.Min > *B.Max;
}

class HillClimber {
public:
  HillClimber(const InputSpace &In, ScoredEvent Start, Aim Goal, int64_t Effort,
              Fuel &Work)
      : In(In), Goal(Goal), Effort(Effort), Work(Work), Best(std::move(Start)),
        BestMerit(merit(In, Best, Goal)),
        Current(PairEvaluator::start(In, Best.Inputs, Effort, Log, Work)) {}

  ScoredEvent run() {
    for (bool Improved = Current != nullptr; Improved && !isDone();) {
      Improved = false;
      for (const Mutation &Next :
           mutationsOf(In, Best, Current->noiseScale(), Goal == Aim::Present))
        for (int Repeats = 0; Repeats < MaxRepeats && !isDone() && take(Next);
             ++Repeats)
          Improved = true;
    }
    return std::move(Best);
  }

private:
  bool isDone() const {
    return Work.isSpent() || BestMerit == HUGE_VAL ||
           (Goal == Aim::BreakClaim && Best.Value.breaksClaim());
  }

  bool take(const Mutation &Change) {
    ScoredEvent Next = Best;
    Change(Next);
    Work.spend(16);
    if (std::ranges::any_of(Next.Outcome, isEmptyInterval))
      return false;
    std::unique_ptr<PairEvaluator> Fresh;
    if (Next.Inputs != Best.Inputs) {
      Fresh = PairEvaluator::start(In, Next.Inputs, Effort, Log, Work);
      if (!Fresh)
        return false;
      Next.Inputs = Fresh->pair();
    }
    if (Next.Inputs == Best.Inputs && Next.Outcome == Best.Outcome)
      return false;
    PairEvaluator &Arena = Fresh ? *Fresh : *Current;
    bool IsBetter = accept(Arena, Next) ||
                    (Fresh && Goal == Aim::Present &&
                     follow(Arena, Next.Outcome) && accept(Arena, Next));
    if (IsBetter && Fresh)
      Current = std::move(Fresh);
    return IsBetter;
  }

  /// Moves an event as far as new inputs move the outputs of a run without
  /// noise. False if that changes nothing.
  bool follow(PairEvaluator &Arena, Event &E) {
    std::vector<exact::Observable> Outputs;
    for (const exact::Bound &B : E)
      Outputs.push_back(B.What);
    size_t Side = Best.Value.FavoursBase ? 0 : 1;
    SharedNoise Medians(Random, 0);
    std::vector<Sample> Old =
        simulate(Current->law(Side), Outputs, Medians, Work);
    std::vector<Sample> New = simulate(Arena.law(Side), Outputs, Medians, Work);
    Event Before = E;
    for (size_t I = 0; I < E.size(); ++I)
      for (std::optional<double> *End : {&E[I].Min, &E[I].Max})
        if (double Shift = New[I].Value - Old[I].Value;
            *End && std::fabs(Shift) < MaxValue)
          *End =
              tidy(**End + std::round(Shift * MaxDenominator) / MaxDenominator);
    return E != Before;
  }

  bool accept(PairEvaluator &Arena, ScoredEvent Next) {
    std::optional<Score> Value = Arena.score(Next.Outcome, Work);
    if (!Value)
      return false;
    Next.Value = *Value;
    double Merit = merit(In, Next, Goal);
    if (!(Merit > BestMerit + MaxIgnoredGain) &&
        !(Goal == Aim::BreakClaim && Value->breaksClaim()))
      return false;
    Best = std::move(Next);
    BestMerit = Merit;
    return true;
  }

  const InputSpace &In;
  Aim Goal;
  int64_t Effort;
  Fuel &Work;
  FailureStats Log;
  Rng Random;
  ScoredEvent Best;
  double BestMerit;
  std::unique_ptr<PairEvaluator> Current;
};

} // namespace

double merit(const InputSpace &In, const ScoredEvent &C, Aim Goal) {
  const Score &S = C.Value;
  if (Goal == Aim::Present)
    return S.breaksClaim()
               ? visibility(S) - clutter(In, C) / ClutterPerVisibility
               : -HUGE_VAL;
  bool IsPrintable = S.LogProbability > -MaxShownRarity &&
                     (S.Loss < MaxShownLoss || std::isinf(S.Loss));
  if (Goal == Aim::RaiseLoss && !IsPrintable)
    return -HUGE_VAL;
  return S.factor() + S.LogProbability * LikelihoodBonus;
}

ScoredEvent climb(const InputSpace &In, ScoredEvent Start, Aim Goal,
                  int64_t Effort, Fuel &Work) {
  return HillClimber(In, std::move(Start), Goal, Effort, Work).run();
}

} // namespace checkdp::refute
