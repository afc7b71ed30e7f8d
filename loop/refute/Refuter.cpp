// The search works in rounds. Each gives every array length an equal share of
// work to sample pairs and events, and as much again to climb from the best.
// Shares grow from round to round, so easy counterexamples come at once.

#include "loop/refute/Refuter.h"
#include "loop/refute/Describe.h"
#include "loop/refute/HillClimb.h"
#include "loop/refute/Observables.h"
#include "loop/refute/PairGenerator.h"
#include "loop/refute/PlotBins.h"
#include "loop/refute/Suspects.h"
#include "pass/print/Trace.h"

namespace checkdp {

using namespace refute;

namespace {

/// About what a few events cost on an array, over the square of its length.
constexpr int64_t FuelPerSquaredLength = 100;
/// A relative gain in loss that shows in a report.
constexpr double NoticeableGain = 1e-6;

/// Zero stands for a length that varies.
constexpr size_t Lengths[] = {1, 2, 3, 0, 5, 8, 13, 20, 40};

} // namespace

class Refuter::Search {
public:
  Search(const Model &M, const RefuterOptions &Options)
      : Of(M), In(Of), Pairs(In, Random), Options(Options) {}

  std::optional<CheckedCounterexample> search(const StageLimits &Limits) {
    Fuel Work(Limits.Total);
    Effort = Limits.Effort;
    return findSeed(Work) ? rounds(*Seed, Limits, Work) : std::nullopt;
  }

  std::optional<CheckedCounterexample> follow(const Neighbours &Lead,
                                              const Event &Outcome) {
    if (isHopeless())
      return std::nullopt;
    Fuel Work(MaxFollowing.Total);
    Effort = MaxFollowing.Effort;
    NeighbourPair S = In.pairOf(Lead, Work);
    if (!Pairs.repair(S.Base, MaxLeadRepairs, Work).Holds)
      return std::nullopt;
    Fuel Share(MaxLeadSampling, Work);
    std::optional<ScoredEvent> Best;
    if (auto T = PairEvaluator::start(In, S, Effort, Log, Share)) {
      consider(*T, Outcome, Best, Share);
      for (unsigned I = 0;
           I < MaxEventsPerLead && !Share.isSpent() && !isEnough(Best); ++I)
        consider(*T, T->propose(Random, Share), Best, Share);
    }
    // The lead's lengths may be what matters, whatever its data.
    sample(S.Base, [] { return std::nullopt; }, Best, Share);
    if (auto Found = pursue(Best, MaxLeadClimbing, Work))
      return Found;
    return rounds(S.Base, MaxFollowing, Work);
  }

  std::optional<CheckedLoss> largestLoss() {
    Goal = Aim::RaiseLoss;
    search(MaxMeasuring);
    Goal = Aim::BreakClaim;
    return Largest;
  }

  Mechanism Of;
  FailureStats Log;

private:
  /// Whether nothing that the search may find could be certified.
  bool isHopeless() const {
    return Of.M.Inputs.empty() || In.Columns.empty() || Of.M.UnmodelledTest ||
           !hasObservables(Of);
  }

  bool findSeed(Fuel &Work) {
    if (Seed || isHopeless())
      return Seed.has_value();
    Inputs Values = Pairs.usual();
    if (Pairs.repair(Values, MaxSeedRepairs, Work).Holds)
      Seed = std::move(Values);
    return Seed.has_value();
  }

  bool isEnough(const std::optional<ScoredEvent> &Best) const {
    return Best && Goal == Aim::BreakClaim && Best->Value.breaksClaim();
  }

  void consider(PairEvaluator &T, Event Outcome,
                std::optional<ScoredEvent> &Best, Fuel &Work) {
    std::optional<Score> Value = T.score(Outcome, Work);
    if (!Value && T.isFragile()) {
      Outcome = widened(std::move(Outcome));
      Value = T.score(Outcome, Work);
      if (!Value && T.isFragile())
        Log.note(exact::obstacleAt(
                     nullptr,
                     "doubles may break a tie otherwise than real numbers do"),
                 Work);
    }
    if (!Value) {
      T.dropUnmeasurable(Outcome, Work);
      return;
    }
    ScoredEvent Next = {T.pair(), std::move(Outcome), *Value};
    if (!Best || merit(In, Next, Goal) > merit(In, *Best, Goal) ||
        (Goal == Aim::BreakClaim && Value->breaksClaim()))
      Best = std::move(Next);
  }

  /// Tries pairs near `From` until the work is spent. Returns whether most
  /// of them were too large to be measured.
  bool sample(const Inputs &From,
              const std::function<std::optional<size_t>()> &Length,
              std::optional<ScoredEvent> &Best, Fuel &Work) {
    unsigned Trials = 0;
    unsigned Overruns = 0;
    for (bool IsFirst = true; Work.spend(32) && !isEnough(Best);
         IsFirst = false) {
      unsigned Before = Log.Overruns;
      auto S = Pairs.vary(From, Length(), IsFirst || Random.oneIn(3), Work);
      auto T = S ? PairEvaluator::start(In, std::move(*S), Effort, Log, Work)
                 : nullptr;
      for (unsigned I = 0; T && I < MaxEventsPerPair && !isEnough(Best) &&
                           Log.Overruns == Before;
           ++I)
        consider(*T, T->propose(Random, Work), Best, Work);
      Overruns += Log.Overruns == Before ? 0 : 1;
      Trials += T || Log.Overruns != Before ? 1 : 0;
    }
    return 2 * Overruns > Trials;
  }

  template <typename Checked>
  using Certifier = std::optional<Checked> (*)(const Model &,
                                               const Neighbours &,
                                               const Event &);

  template <typename Checked>
  std::optional<Checked> submit(const ScoredEvent &C,
                                Certifier<Checked> Certify) const {
    NeighbourPair S = C.Inputs;
    Fuel Work(MaxPresentingFuel);
    std::optional<Inputs> Other = In.complete(S, Work);
    if (!Other)
      return std::nullopt;
    Neighbours Pair = {valuationOf(S.Base), valuationOf(*Other)};
    if (!C.Value.FavoursBase)
      std::swap(Pair.First, Pair.Second);
    std::optional<Checked> Result = Certify(Of.M, Pair, C.Outcome);
    for (const Valuation *Run : {&Pair.First, &Pair.Second})
      trace("refuter", [&](llvm::raw_ostream &OS) {
        OS << (Result ? "certified" : "rejected") << " a pair, whose "
           << (Run == &Pair.First ? "input" : "neighbour") << " gives\n";
        Fuel Work(MaxPresentingFuel);
        print(OS, Of.M, exact::execute(Of, exact::readerOf(*Run), {}, Work));
      });
    if (Result && Options.Plot)
      if (std::optional<OutputPlot> Bins = plot(Of, Pair, C.Outcome))
        Result->attachPlot(std::move(*Bins));
    return Result;
  }

  std::optional<CheckedCounterexample> present(const ScoredEvent &Rough,
                                               Fuel &Work) {
    ScoredEvent Shown = Rough;
    for (int Pass = 0; Pass < MaxPresentingPasses; ++Pass) {
      Fuel Share(MaxPresentingFuel, Work);
      Shown = climb(In, std::move(Shown), Aim::Present, Effort, Share);
      if (!Share.isSpent() ||
          Shown.Value.LogProbability > std::log(MaxRareChance))
        break;
    }
    for (const ScoredEvent &C : {Shown, Rough})
      if (auto Checked = submit(C, certify))
        return Checked;
    Work.spend(MaxPresentingFuel / 4);
    return std::nullopt;
  }

  std::optional<CheckedCounterexample>
  pursue(const std::optional<ScoredEvent> &Start, int64_t Units, Fuel &Work) {
    if (!Start || Start->Value.Loss <= 0)
      return std::nullopt;
    Fuel Share(Units, Work);
    ScoredEvent Top =
        isEnough(Start) ? *Start : climb(In, *Start, Goal, Effort, Share);
    if (Goal == Aim::BreakClaim)
      return Top.Value.breaksClaim() ? present(Top, Work) : std::nullopt;
    if (Top.Value.factor() > LargestFactor * (1 + NoticeableGain))
      if (auto Checked = submit(Top, certifyLoss)) {
        Largest = std::move(Checked);
        LargestFactor = Top.Value.factor();
      }
    return std::nullopt;
  }

  std::optional<CheckedCounterexample>
  rounds(const Inputs &From, const StageLimits &Limits, Fuel &Work) {
    size_t TooLong = SIZE_MAX;
    for (int64_t Units = Limits.FirstShare; !Work.isSpent();
         Units = std::min(2 * Units, Limits.Total / MaxSharesInStage)) {
      for (size_t Length : Lengths) {
        // A share must pay for at least a few events.
        if ((Length >= TooLong && Length > 2) || Work.isSpent() ||
            static_cast<int64_t>(Length * Length) * FuelPerSquaredLength >
                Units)
          continue;
        Fuel Share(std::max(Units >> Random.below(MaxShareHalvings + 1),
                            Limits.FirstShare),
                   Work);
        std::optional<ScoredEvent> Best;
        auto Pick = [&] {
          return Length != 0 ? Length : Pairs.oddLength(Limits.Length);
        };
        if (sample(From, Pick, Best, Share) && Length != 0)
          TooLong = Length;
        if (auto Found = pursue(Best, Units, Work))
          return Found;
      }
    }
    return std::nullopt;
  }

  InputSpace In;
  Rng Random;
  PairGenerator Pairs;
  RefuterOptions Options;
  std::optional<Inputs> Seed; ///< Meets the preconditions.
  Aim Goal = Aim::BreakClaim;
  int64_t Effort = 0;
  std::optional<CheckedLoss> Largest;
  double LargestFactor = 0;
};

Refuter::Refuter(const Model &M, const RefuterOptions &Options)
    : State(std::make_unique<Search>(M, Options)) {}

Refuter::~Refuter() = default;

std::variant<std::monostate, CheckedEnumeration, CheckedCounterexample>
Refuter::enumerate() {
  const Model &M = State->Of.M;
  EnumerationResult Decided = decideByEnumeration(M);
  if (auto *Proved = std::get_if<CheckedEnumeration>(&Decided))
    return std::move(*Proved);
  if (auto *Doubt = std::get_if<Suspect>(&Decided))
    if (auto Found =
            State->follow(inputsOf(M, *Doubt), eventOf(M, Doubt->Seen)))
      return std::move(*Found);
  return {};
}

std::optional<CheckedCounterexample> Refuter::searchQuickly() {
  return State->search(MaxQuick);
}

std::optional<CheckedCounterexample> Refuter::searchLonger() {
  return State->search(MaxLonger);
}

std::optional<CheckedCounterexample> Refuter::follow(const Neighbours &Lead) {
  return State->follow(Lead, {});
}

std::optional<CheckedCounterexample> Refuter::searchDeeply() {
  return State->search(MaxDeep);
}

std::optional<CheckedLoss> Refuter::largestLoss() {
  return State->largestLoss();
}

std::optional<Diagnostic> Refuter::obstacle() const {
  if (const std::optional<Location> &Test = State->Of.M.UnmodelledTest)
    return Diagnostic{*Test, "a test for NaN or infinity may succeed through "
                             "arithmetic that is not modelled"};
  return State->Log.commonest();
}

} // namespace checkdp
