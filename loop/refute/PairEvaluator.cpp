// A small box around an outcome has about the ratio of the densities there, so
// events start as boxes. The outcomes with the largest ratios are typical of an
// input that lies far beyond one neighbour as seen from the other, so many are
// sampled from such an input.

#include "loop/refute/PairEvaluator.h"
#include "loop/probability/CheckedCounterexample.h"
#include "loop/refute/Observables.h"
#include <algorithm>
#include <array>

namespace checkdp::refute {

using namespace exact;

namespace {

/// Sizes outside these are taken for accidents, and set no step or width.
constexpr double FinestScale = 1e-6, CoarsestScale = 1e12;

/// Where the outcome that an event surrounds comes from.
enum class SampleOrigin { HeavyNoise, PlainNoise, FarInput, Medians };

bool differ(const Sample &A, const Sample &B) {
  return std::isnan(A.Value) != std::isnan(B.Value) ||
         std::fabs(A.Value - B.Value) > MaxSampleError * std::fabs(A.Value);
}

Bound boxAround(const Observable &What, const Sample &At, double Gap,
                bool IsNarrow) {
  // Measuring a value that is not known brings the reason to light.
  if (!(std::fabs(At.Value) < MaxOutput) || !std::isfinite(At.Spread))
    return {What, 0};
  if (!At.IsContinuous)
    return boundAround(What, At.Value);
  double Width = At.Spread / 2;
  if (IsNarrow && Gap > 0)
    Width = std::min(Width, Gap / 4);
  Width = powerOfTwoBelow(
      std::max({Width, std::fabs(At.Value) * MaxSampleError, MaxSampleError}));
  double Low = std::floor(At.Value / Width) * Width;
  return {What, tidy(Low), tidy(Low + Width)};
}

/// From a value onwards, away from another.
Bound tailFrom(const Observable &What, double Value, double Other) {
  Bound Tail = boundAround(What, Value);
  (Value > Other ? Tail.Max : Tail.Min).reset();
  return Tail;
}

} // namespace

Bound boundAround(const Observable &What, double Value) {
  double Scaled = Value * MaxDenominator;
  if (Scaled == std::floor(Scaled) && std::fabs(Value) < MaxValue)
    return {What, Value + 0.0, Value + 0.0};
  constexpr double KeptDecimals = 4;
  double Unit = std::pow(
      10, std::floor(std::log10(std::max(std::fabs(Value), FinestScale))) -
              KeptDecimals);
  double Middle = std::round(Value / Unit);
  return {What, tidy((Middle - 1) * Unit), tidy((Middle + 1) * Unit)};
}

Event widened(Event E) {
  auto Gap = [](double End) {
    return powerOfTwoBelow(std::max(1.0, std::fabs(End))) / MaxDenominator;
  };
  for (Bound &B : E) {
    if (B.What.Kind != Observable::Output &&
        B.What.Kind != Observable::Argument)
      continue;
    if (B.Min)
      B.Min = tidy(*B.Min - Gap(*B.Min));
    if (B.Max)
      B.Max = tidy(*B.Max + Gap(*B.Max));
  }
  return E;
}

bool Score::breaksClaim() const { return Loss - Claim > 2 * margin(Claim); }

void FailureStats::note(const std::optional<Diagnostic> &Obstacle,
                        const Fuel &Work) {
  Overruns += Work.isSpent() ? 1 : 0;
  if (!Obstacle)
    return;
  auto Like = std::ranges::find_if(Counts, [&](const auto &Entry) {
    return Entry.first.Message == Obstacle->Message;
  });
  if (Like == Counts.end())
    Counts.emplace_back(*Obstacle, 1);
  else
    ++Like->second;
}

std::optional<Diagnostic> FailureStats::commonest() const {
  auto Top = std::ranges::max_element(
      Counts, {}, [](const auto &Entry) { return Entry.second; });
  if (Top == Counts.end() || MaxSuccessesPerObstacle * Top->second < Successes)
    return std::nullopt;
  return Top->first;
}

std::unique_ptr<PairEvaluator>
PairEvaluator::start(const InputSpace &In, NeighbourPair S, int64_t Effort,
                     FailureStats &Log, Fuel &Work) {
  std::optional<Inputs> Other = In.complete(S, Work);
  if (!Other || *Other == S.Base || !In.specify(*Other, Work).Holds)
    return nullptr;
  std::unique_ptr<PairEvaluator> T(
      new PairEvaluator(In, std::move(S), Effort, Log));
  T->Other = std::move(*Other);
  T->Laws.reserve(2);
  for (const Inputs *Values : {&T->S.Base, &T->Other}) {
    Fuel Share(Effort, Work);
    const OutputDistribution &Added = T->Laws.emplace_back(
        In.Of, readerOf(*Values), MaxSearchCutChance, Share);
    if (!Added.exists()) {
      Log.note(Added.obstacle(), Share);
      return nullptr;
    }
  }
  return T;
}

void PairEvaluator::findInformative() {
  std::vector<Observable> First = observablesOf(In.M, Laws[0].run());
  std::vector<Observable> Second = observablesOf(In.M, Laws[1].run());
  Informative.emplace();
  std::ranges::set_union(First, Second, std::back_inserter(*Informative));
  std::erase_if(*Informative, [&](const Observable &What) {
    Observation A = Laws[0].observation(What);
    Observation B = Laws[1].observation(What);
    return What.Kind != Observable::Abort && A.IsSeen == 1 && B.IsSeen == 1 &&
           A.Value.isConstant() && B.Value.isConstant() &&
           Laws[0].run().Exprs.valueOf(A.Value).middle() ==
               Laws[1].run().Exprs.valueOf(B.Value).middle();
  });
}

std::vector<Sample> PairEvaluator::exaggerate(size_t Side, double Reach,
                                              SharedNoise &Noise, Fuel &Work) {
  Inputs Far = Side == 0 ? S.Base : Other;
  const Inputs &Away = Side == 0 ? Other : S.Base;
  for (size_t P = 0; P < In.Columns.size(); ++P)
    for (unsigned Column : In.Columns[P])
      for (size_t K = 0; In.relation(P).HasBound && K < Far[Column].size();
           ++K) {
        double &Cell = Far[Column][K];
        if (Cell != Away[Column][K])
          Cell = In.legal(Column,
                          Cell + std::copysign(Reach, Cell - Away[Column][K]));
      }
  Fuel Share(Effort, Work);
  // It is only sampled, so any chance of a cut loop will do.
  OutputDistribution Outputs(In.Of, readerOf(Far), HUGE_VAL, Share);
  return simulate(Outputs.exists() ? Outputs : Laws[Side], *Informative, Noise,
                  Work);
}

Event PairEvaluator::propose(Rng &Random, Fuel &Work) {
  if (!Informative)
    findInformative();
  size_t Side = Random.below(2);
  using enum SampleOrigin;
  SampleOrigin Source = Random.among(
      std::array{HeavyNoise, PlainNoise, FarInput, FarInput, Medians});
  SharedNoise Noise(Random, Source == HeavyNoise ? Random.among({3, 8})
                            : Source == Medians  ? 0
                                                 : 1);
  // Long runs lose the most, but may be too rare to be sampled.
  if (Random.oneIn(3))
    Noise.Persistence = Random.below(4);
  std::vector<Sample> Near = simulate(Laws[Side], *Informative, Noise, Work);
  std::vector<Sample> Rival =
      simulate(Laws[1 - Side], *Informative, Noise, Work);
  std::vector<Sample> Chosen =
      Source != FarInput
          ? Near
          : exaggerate(Side, Random.among({1, 2, 4, 8}) * noiseScale(), Noise,
                       Work);
  size_t Scope = Random.below(Chosen.size() > MaxOutputsTriedAlone ? 2 : 6);
  bool KeepsDiffering = Scope == 0, KeepsOne = Scope == 2;
  size_t Single = Random.below(Chosen.size() + 1);
  bool IsNarrow = Random.oneIn(2);
  // Some leaks lie in values that the discrete outputs make unlikely.
  double Drift = Random.oneIn(3) ? Random.sign() * Random.among({2, 4, 8}) : 0;
  Event All;
  Event Some;
  for (size_t I = 0; I < Chosen.size(); ++I) {
    if (!Chosen[I].IsSeen)
      continue;
    Chosen[I].Value += Chosen[I].IsContinuous
                           ? Drift * Chosen[I].Spread
                           : std::round(Drift * Chosen[I].Spread);
    All.push_back(boxAround((*Informative)[I], Chosen[I],
                            std::fabs(Near[I].Value - Rival[I].Value),
                            IsNarrow));
    if (Source == Medians && Chosen[I].Spread > 0 &&
        std::isfinite(Near[I].Value) && differ(Near[I], Rival[I]))
      All.back() = tailFrom(All.back().What, Near[I].Value, Rival[I].Value);
    if (KeepsDiffering ? differ(Near[I], Rival[I]) : KeepsOne && I == Single)
      Some.push_back(All.back());
  }
  // An event that is silent on aborting asks for a normal return.
  if (!Some.empty() && All[0].What.Kind == Observable::Abort &&
      Some[0].What != All[0].What && All[0].Min > 0)
    Some.insert(Some.begin(), All[0]);
  return Some.empty() ? All : Some;
}

bool PairEvaluator::isSound(Fuel &Work) {
  if (!IsSound)
    IsSound = std::ranges::all_of(Laws, [&](OutputDistribution &Side) {
      Fuel Share(4 * Effort, Work);
      bool Answer = Side.isSound(Share);
      if (!Answer)
        Log.note(Side.obstacle(), Share);
      return Answer && !Side.isFragile();
    });
  return *IsSound;
}

std::optional<Score> PairEvaluator::score(const Event &E, Fuel &Work) {
  auto IsUnwritable = [](const Bound &B) {
    return !std::isfinite(B.Min.value_or(0) + B.Max.value_or(0));
  };
  if (E.empty() || std::ranges::any_of(E, IsUnwritable))
    return std::nullopt;
  Fuel Share(Effort, Work);
  Ball Chances[2];
  for (size_t Side = 0; Side < 2; ++Side) {
    std::optional<Ball> Chance = Laws[Side].probability(E, Share);
    if (!Chance)
      Log.note(Laws[Side].obstacle(), Share);
    if (!Chance || Laws[Side].isFragile())
      return std::nullopt;
    Chances[Side] = std::move(*Chance);
  }
  Log.noteSuccess();
  Work.spend(64);
  bool FavoursBase = !(Chances[0] - Chances[1]).isNegative();
  const Ball &Likelier = Chances[FavoursBase ? 0 : 1];
  const SymbolicRun &R = Laws[0].run();
  Score Result = {std::log(Likelier.toDouble()),
                  lossBetween(Likelier, Chances[FavoursBase ? 1 : 0]),
                  R.Exprs.valueOf(R.Claim).middle().toDouble(), FavoursBase};
  if (Likelier.errorExponent() > MaxSearchErrorExponent ||
      !(Result.LogProbability > -MaxRarity) || Result.Claim < 0 ||
      (Result.breaksClaim() && !isSound(Work)))
    return std::nullopt;
  return Result;
}

void PairEvaluator::dropUnmeasurable(const Event &E, Fuel &Work) {
  if (!Laws[0].obstacle() && !Laws[1].obstacle())
    return;
  Fuel Share(Effort / 4, Work);
  for (const Bound &B : E) {
    if (!Laws[0].probability({B}, Share) && !Share.isSpent())
      std::erase(*Informative, B.What);
    if (Share.isSpent())
      return;
  }
}

double PairEvaluator::noiseScale() const {
  const ExprPool &G = Laws[0].run().Exprs;
  double Largest = 0;
  for (const ExprNode &N : G.nodes())
    if (N.Kind == Operator::Draw && !N.Noise->takesProbability() &&
        N.operand().isConstant())
      Largest = std::max(Largest, G.rangeOf(N.operand()).Size);
  return Largest > FinestScale && Largest < CoarsestScale
             ? powerOfTwoBelow(Largest)
             : 1;
}

} // namespace checkdp::refute
