// Turns events into goals, and raises precision until the answer is sharp.

#include "loop/probability/OutputDistribution.h"
#include <algorithm>

namespace checkdp::exact {
namespace {

std::optional<Number> exactly(std::optional<double> End) {
  return End ? std::optional(Number::fromDecimal(*End)) : std::nullopt;
}

} // namespace

InputReader readerOf(Valuation Values) {
  return [Values = std::move(Values)](ExprPool &G, unsigned Input,
                                      int64_t Cell) {
    auto Found = Values[Input].find(Cell);
    return Found == Values[Input].end() ? 0 : G.constant(Number(Found->second));
  };
}

bool isFreeOfFaults(const SymbolicRun &R, Caveats &Found, Fuel &Work) {
  return std::ranges::all_of(R.Faults, [&](const Fault &F) {
    std::optional<Ball> Chance = measure(R.Exprs, {{F.When}}, Found, Work);
    if (Chance && !Chance->isZero())
      Found.Obstacle = obstacleAt(F.Where, F.What);
    return !Found.Obstacle;
  });
}

OutputDistribution::OutputDistribution(const Mechanism &Of,
                                       const InputReader &Reader,
                                       double Remainder, Fuel &Work)
    : M(Of.M) {
  for (RunOptions Options;; Options.Unroll *= 2) {
    R = execute(Of, Reader, Options, Work);
    if (R.Failure || (boundCuts(Work) && CutChance < Remainder))
      return;
    if (Last.Obstacle || Options.Unroll >= MaxUnrolling) {
      // A remainder that is small but not tiny may still leave an answer.
      if (Last.Obstacle || CutChance > MaxCutChance)
        R.Failure = obstacleAt(R.Cuts.back().Where, R.Cuts.back().What);
      return;
    }
  }
}

bool OutputDistribution::boundCuts(Fuel &Work) {
  CutChance = 0;
  return std::ranges::all_of(R.Cuts, [&](const Fault &Cut) {
    std::optional<Ball> Chance = measureClosely({{Cut.When}}, Work);
    if (Chance)
      CutChance = roundedUp(CutChance + Chance->upper());
    return Chance.has_value();
  });
}

bool OutputDistribution::isSound(Fuel &Work) {
  Last = {};
  bool IsSound = exists() && isFreeOfFaults(R, Last, Work);
  AreFaultsFragile = Last.IsFragile;
  return IsSound;
}

const Observation &OutputDistribution::observation(const Observable &What) {
  auto [At, IsNew] = Observed.try_emplace(What);
  if (IsNew)
    At->second = observe(M, R, What);
  return At->second;
}

std::optional<Ball>
OutputDistribution::measureClosely(const std::vector<Goal> &Goals, Fuel &Work) {
  for (int Bits = MaxFirstBits;; Bits *= 4) {
    Ball::Precision Guard(Bits);
    Last = {.MayDropTails = true};
    std::optional<Ball> Chance = measure(R.Exprs, Goals, Last, Work);
    if (!Chance)
      return std::nullopt;
    if (Chance->errorExponent() <= MaxErrorExponent ||
        Chance->radius() < Last.Slack || Bits >= MaxBits)
      return Chance->widened(roundedUp(Last.Slack));
  }
}

std::optional<Ball> OutputDistribution::probability(const Event &E,
                                                    Fuel &Work) {
  if (!exists())
    return std::nullopt;
  std::vector<Goal> Goals;
  bool MentionsAbort = false;
  for (const Bound &B : E) {
    const auto &[IsSeen, Value] = observation(B.What);
    if (IsSeen != 1)
      Goals.push_back({IsSeen});
    if (B.Min || B.Max)
      Goals.push_back({Value, exactly(B.Min), exactly(B.Max)});
    MentionsAbort = MentionsAbort || B.What.Kind == Observable::Abort;
  }
  if (!MentionsAbort && R.Aborts != 0)
    Goals.push_back({R.Aborts, 0, 0});
  Work.spend(4 * Goals.size());
  std::optional<Ball> Chance = measureClosely(Goals, Work);
  if (!Chance)
    return std::nullopt;
  return Chance->widened(
      roundedUp(CutChance + (R.Exprs.AssumedTypical ? MaxAtypicalChance : 0)));
}

} // namespace checkdp::exact
