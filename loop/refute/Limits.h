// The limits of the search. Passing one may miss a counterexample, or leave it
// harder to read, and never makes it wrong.

#ifndef CHECKDP_LOOP_REFUTE_LIMITS_H
#define CHECKDP_LOOP_REFUTE_LIMITS_H

#include <cstddef>
#include <cstdint>

namespace checkdp::refute {

// Inputs.

/// Longer arrays would make a counterexample too slow to replay.
inline constexpr size_t MaxLength = 4100;
/// The same for all stages but the last, in which one run must be cheap.
inline constexpr size_t MaxQuickLength = 300;
/// Whole numbers up to here are exact as doubles.
inline constexpr double MaxValue = 1e15;
/// A smaller constant or bound is taken for an epsilon of the code, and
/// ignored.
inline constexpr double MaxIgnoredValue = 1e-12;
/// Multiples of one over this are exact as doubles, and short as decimals.
inline constexpr double MaxDenominator = 1024;
/// Digits of an input. The rest of a double's absorbs the errors of addition.
inline constexpr int MaxDigits = 12;
/// Random changes that may be tried to meet the preconditions: for the first
/// input, which fuel alone should limit; for a lead; and for any other pair.
inline constexpr unsigned MaxSeedRepairs = 1 << 20, MaxLeadRepairs = 200,
                          MaxRepairs = 8;

// Work, in the units of Fuel.

/// What one stage of the search may spend.
struct StageLimits {
  int64_t Total;
  int64_t FirstShare; ///< For one length in the first round.
  int64_t Effort;     ///< For one run or one event.
  size_t Length;      ///< Of the arrays whose lengths come from the code.
};

/// Most broken claims fall to this stage, whose small shares find short inputs.
inline constexpr StageLimits MaxQuick = {7'000'000, 8'000, 150'000,
                                         MaxQuickLength};
/// For functions of which one run costs more than the quick stage allows.
inline constexpr StageLimits MaxLonger = {24'000'000, 100'000, 1'500'000,
                                          MaxQuickLength};
/// For each lead, of which there may be many.
inline constexpr StageLimits MaxFollowing = {6'000'000, 20'000, 400'000,
                                             MaxQuickLength};
/// Comes last, so it delays only an `unknown`.
inline constexpr StageLimits MaxDeep = {70'000'000, 100'000, 1'500'000,
                                        MaxLength};
/// The search for the largest loss always spends all that it has.
inline constexpr StageLimits MaxMeasuring = {12'000'000, 60'000, 300'000,
                                             MaxQuickLength};

/// Of MaxFollowing, what the lead itself gets for its events and for climbing.
/// The rest goes to inputs near it.
inline constexpr int64_t MaxLeadSampling = MaxFollowing.Total / 8,
                         MaxLeadClimbing = MaxFollowing.Total / 4;
/// Shares stop growing at this part of a stage, so that it has several rounds.
inline constexpr int64_t MaxSharesInStage = 40;
/// A share is halved at random up to this often, because the best of very many
/// starts tends to sit on a plateau.
inline constexpr size_t MaxShareHalvings = 4;
/// Annotations are short, unless a precondition has a loop.
inline constexpr int64_t MaxSpecificationFuel = 20'000;
/// One pass of simplifying a counterexample, which delays its report.
inline constexpr int64_t MaxPresentingFuel = 1'500'000;
/// Passes go on while the event is rarer than MaxRareChance.
inline constexpr int MaxPresentingPasses = 4;
/// A plot measures some dozens of events on both inputs.
inline constexpr int64_t MaxPlotFuel = 20'000'000;

// Events.

/// A new pair finds more than a further event does, unless the pair is a lead.
inline constexpr unsigned MaxEventsPerPair = 3, MaxEventsPerLead = 32;
/// What a cut loop may leave uncounted while searching, and in a plot.
inline constexpr double MaxSearchCutChance = 1e-8, MaxPlotCutChance = 1e-12;
/// A rough probability is enough to steer by. The error is a power of two.
inline constexpr int MaxSearchErrorExponent = -8;
/// Minus the logarithm of an event's probability. It leaves a double room for
/// the smaller probability on the neighbour.
inline constexpr double MaxRarity = 400;
/// The same, and the loss, for a largest loss that is worth printing.
inline constexpr double MaxShownRarity = 50, MaxShownLoss = 500;
/// A reproducer needs too many runs to show an event that is this rare.
inline constexpr double MaxRareChance = 1e-4;
/// A sampled output past this is taken for an overflow.
inline constexpr double MaxOutput = 1e18;
/// Sampled values that are relatively this close count as equal.
inline constexpr double MaxSampleError = 1e-9;
/// With more outputs than this, an event on a single one is seldom the leak.
inline constexpr size_t MaxOutputsTriedAlone = 32;
/// An obstacle is reported unless it has more successes than this beside it.
inline constexpr unsigned MaxSuccessesPerObstacle = 20;

// Hill climbing.

/// A gain in merit up to this is not worth the steps that it takes.
inline constexpr double MaxIgnoredGain = 2e-3;
/// How often a mutation is repeated before the others get their turn.
inline constexpr int MaxRepeats = 16;
/// Beyond this many cells or bounds, only the ends get mutations of their own.
inline constexpr size_t MaxSingled = 24;

// Plots.

/// More bars would be too thin to compare.
inline constexpr size_t MaxBins = 40;
/// Samples of each input, which only show where its mass lies.
inline constexpr unsigned MaxPlotSamples = 400;
/// The share of those at each end that a plot may leave out.
inline constexpr double MaxPlotOutliers = 0.005;

} // namespace checkdp::refute

#endif
