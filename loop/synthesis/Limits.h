// The limits of the search for a proof. They count work and not time, so that
// answers repeat. Past one a proof may be missed; none can make a false one.

#ifndef CHECKDP_LOOP_SYNTHESIS_LIMITS_H
#define CHECKDP_LOOP_SYNTHESIS_LIMITS_H

#include <cstddef>
#include <cstdint>

namespace checkdp {

// The schedule.

/// Each case is a search of its own. This allows three inputs that gain or lose
/// a record, on both sides of a public guard.
inline constexpr size_t MaxProofCases = 54;
/// Splitting numbers by their direction is a last resort, and starts afresh.
inline constexpr size_t MaxDirectedCases = 8;
/// At one level of templates: the tests that the solver may add, and the holes
/// that may pass all tests without a proof. More seldom end differently.
inline constexpr unsigned MaxNewTests = 12, MaxUnprovedCandidates = 2;
/// Steps towards a cheaper alignment, at each level.
inline constexpr unsigned MaxDescents = 4;

// CEGIS.

/// Rounds of the verify sub-loop, and restarts of the invalidate sub-loop.
inline constexpr unsigned MaxCegisRounds = 40, MaxRestarts = 5;
/// Interpreted operations for trying holes one by one, before Z3 takes over,
/// and the numbers that the list of holes may hold.
inline constexpr uint64_t MaxEnumerationWork = 3'000'000,
                          MaxListedHoles = 60'000;
/// The sizes of a Hole::SmallNumber and a Hole::Fraction, and the denominator
/// of the latter. Real-valued holes would creep towards a limit for ever.
inline constexpr int MaxSmallHole = 2, MaxFractionHole = 4,
                     MaxHoleDenominator = 120;
/// The cases of an operand that are tried to keep a test's formula linear.
inline constexpr unsigned MaxOperandCases = 8;

// Tests.

/// Random tests cost microseconds. The last few are long.
inline constexpr size_t MaxTests = 128, MaxLongTests = 16;
/// Tries to meet the preconditions with one test.
inline constexpr size_t MaxTestAttempts = 40;
/// The cells of one array of a test, and the iterations of one run, which
/// allows two passes over them.
inline constexpr int64_t MaxTestCells = 160;
inline constexpr size_t MaxTestIterations = 350;

// Unrolling. Formulas grow with each iteration.

/// Of a loop in a test, of a loop in a proof, and of all loops together.
inline constexpr unsigned MaxUnrolledInTest = 200, MaxUnrolledInProof = 33,
                          MaxUnrolledInAll = 400;
/// The tests of a public guard that are settled. Each rewrites all values.
inline constexpr size_t MaxSettledTests = 200;

// The solver. Z3 does about 20 million units of work in a second.

/// Of one solver in all: as a rule, for templates with fractions, which mostly
/// meet mechanisms that are wrong, and for bounded model checking.
inline constexpr unsigned MaxSolverWork = 12'000'000,
                          MaxLateLevelWork = 6'000'000,
                          MaxBoundedWork = 1'000'000;
/// Lemmas about products. Each may bring new products with it.
inline constexpr size_t MaxLemmasPerRound = 60, MaxLemmas = 600;
/// The factors that a comparison may be multiplied by.
inline constexpr size_t MaxMultiplierDegree = 6;
/// Applications that are compared with each other, which is quadratic.
inline constexpr size_t MaxComparedApplications = 12;
/// Rounds of lemmas for one query. A guess is cheap to lose, and an obligation
/// is not.
inline constexpr unsigned MaxRoundsForTotal = 2, MaxRoundsForTest = 4,
                          MaxRoundsForCandidate = 5, MaxRoundsForCondition = 8,
                          MaxRoundsForObligation = 10;

// Invariants. Candidates are products of these, and Houdini pays for each.

/// The states that are kept from one test, and in all, for one cut point.
inline constexpr unsigned MaxStatesPerTest = 32, MaxStates = 800;
/// Public integers, and sensitivities, that a bound may be a multiple of.
inline constexpr size_t MaxSizeUnits = 5, MaxBoundUnits = 6;
/// For one loop: the ends of clamps, the reads that move along private arrays,
/// and the buckets of the changed record.
inline constexpr size_t MaxLandmarks = 4, MaxScans = 4, MaxHotCells = 4;
/// The distances that are bounded together, and the bounds on one total.
inline constexpr size_t MaxCombinedDistances = 6, MaxBoundsOfTotal = 3;
/// A counter is this near its limit, or else the tests agree by accident.
inline constexpr int MaxCounterOffset = 2;
/// Of a bound that tests attain, and of one that none does.
inline constexpr double MaxFittedFactor = 1e9, MaxLooseFactor = 4;

} // namespace checkdp

#endif
