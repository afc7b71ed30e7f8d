// The limits of the exact engine. Passing one loses an answer or widens its
// error bound, and never makes it wrong.

#ifndef CHECKDP_LOOP_PROBABILITY_LIMITS_H
#define CHECKDP_LOOP_PROBABILITY_LIMITS_H

#include <cstddef>
#include <cstdint>

namespace checkdp::exact {

// Work, in the units of Fuel.

/// Enough to repeat, at a higher precision, anything that the search measured.
inline constexpr int64_t MaxCertifyFuel = 20'000'000;
/// Enumeration runs before every search, so it must give up soon.
inline constexpr int64_t MaxEnumerationFuel = 12'000'000;
/// One class of inputs may not use up the fuel of all.
inline constexpr int64_t MaxFuelPerClass = 1'000'000;

// Runs.

/// Expressions are evaluated by recursion, on the process's own stack.
inline constexpr unsigned MaxExprDepth = 3000;
/// Each write to an array copies its cells.
inline constexpr int64_t MaxCells = 1 << 20;
/// The cells that a noisy index may choose between. Each becomes a case.
inline constexpr int64_t MaxIndexChoices = 256;
/// The passes of a loop that noise keeps going, at first and after doubling.
/// Each pass makes the expressions deeper.
inline constexpr unsigned MaxFirstUnrolling = 32, MaxUnrolling = 512;
/// The chance that a cut loop goes on. The first is too small to show in a
/// reported probability. Past the second, no probability would be of use.
inline constexpr double MaxCertifiedCutChance = 1e-15, MaxCutChance = 1e-6;

// Draws.

/// A draw is typical when it is within this many scales of zero. That is far
/// enough to be negligible, and near enough for noisy integers not to overflow.
inline constexpr double MaxTypicalScales = 256;
/// Bounds the chance that any draw of a run is not typical.
inline constexpr double MaxAtypicalChance = 1e-100;
/// Whole-number noise gets a case for each value within this many scales. It is
/// above them, or below, with a chance under exp(-MaxConditionedScales).
inline constexpr double MaxConditionedScales = 40;
/// Bounds twice that chance, and the chance of an atypical draw too.
inline constexpr double MaxTailChance = 1e-17;
/// More cases than this could not be integrated with any fuel.
inline constexpr double MaxConditionedValues = 1e5;

// Regions.

/// Regions are split by recursion.
inline constexpr unsigned MaxSplitDepth = 2000;
/// Stops an output with endless values from being tabulated for long.
inline constexpr unsigned MaxTableSplitDepth = 300;
/// The chance that the error of irrational numbers changes a choice. With more,
/// values are too close to compare.
inline constexpr double MaxSlack = 1e-9;

// Precision.

/// A probability is first computed with the one, and at last with the other.
/// Terms of opposite signs can cancel hundreds of bits.
inline constexpr int MaxFirstBits = 128, MaxBits = 2048;
/// The relative error, as a power of two, at which precision stops growing. It
/// is below MaxFoldingError.
inline constexpr int MaxErrorExponent = -40;
/// The same for a probability that is reported, which shows six digits.
inline constexpr int MaxReportedErrorExponent = -22;
/// A probability that may be zero is reported as zero if it is below the one,
/// and below the other times the probability that it is compared with.
inline constexpr double MaxNegligibleChance = 1e-12, MaxNegligibleRatio = 1e-6;
/// A smaller excess over the claim may come from how constants were folded.
inline constexpr double MaxFoldingError = 1e-12;
/// Irrational values keep this many bits, so that they fit MaxFirstBits.
inline constexpr int MaxIrrationalBits = 120;
/// Error bounds are doubles, so irrational values must be well within their
/// range. One that is smaller than MaxVanishing is not kept.
inline constexpr double MaxIrrational = 1e300, MaxVanishing = 1e-250;
/// The exponential of anything up to here is below MaxVanishing.
inline constexpr double MaxVanishingExponent = -576;
/// A whole power is multiplied out up to this exponent and this size.
inline constexpr int64_t MaxExactPower = 1024, MaxExactPowerBits = 8192;
/// A closed form grows with each product, and is given up at this many terms or
/// this power.
inline constexpr size_t MaxFormulaTerms = 4096;
inline constexpr int64_t MaxFormulaPower = 64;

// Ties.

/// Doubles that end up further from a tie, or further from zero, than these
/// differ from the reals by overflow or absorption, which the model leaves out.
inline constexpr double MaxTieDistance = 1e-3, MaxTiedWhole = 1e12;
/// The whole numbers at which one rounding is replayed in doubles.
inline constexpr double MaxReplayedTies = 20'000;

// Enumeration.

/// Every two classes of inputs are compared.
inline constexpr size_t MaxClasses = 600;
/// A cell with more values than a byte is split only where it is compared.
inline constexpr int MaxCellValues = 256;
/// How closely the probabilities of all outcomes must be known to sum to one.
inline constexpr double MaxTotalError = 1e-20;

} // namespace checkdp::exact

#endif
