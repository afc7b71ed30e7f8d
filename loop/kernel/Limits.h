// The limits of the kernel. Past one, a term is less simple or a proof is not
// accepted; none can make a false one pass.

#ifndef CHECKDP_LOOP_KERNEL_LIMITS_H
#define CHECKDP_LOOP_KERNEL_LIMITS_H

#include <cstddef>

namespace checkdp {

/// A product with more monomials or cases than this is left unexpanded, unless
/// one factor has so few cases that expanding it costs little.
inline constexpr size_t MaxMonomials = 256, MaxCases = 256, MaxFreeCases = 3;
/// Splitting a sum on its choices doubles the cases with each.
inline constexpr unsigned MaxSplitCases = 8;
/// Where the count of a term's cases stops, so that it cannot overflow.
inline constexpr unsigned MaxCountedCases = 1U << 12;
/// The largest prime that is divided out of the argument of a logarithm.
inline constexpr int MaxTrialFactor = 100;
/// `exp` of a larger number is beyond a double, which holds its error.
inline constexpr int MaxEnclosedExponent = 700;
/// The throws of coins and dice that a sum may have, and its cases.
inline constexpr size_t MaxThrows = 128, MaxMultipliedCases = 128;
/// Z3's count of its own work for one query; about 20 million take a second.
inline constexpr unsigned MaxQueryWork = 3'000'000,
                          MaxNonlinearQueryWork = 300'000;

} // namespace checkdp

#endif
