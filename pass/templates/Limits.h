// The limits of templates. They bound the search for holes, which grows
// exponentially with each. A larger template might have had a proof.

#ifndef CHECKDP_PASS_TEMPLATES_LIMITS_H
#define CHECKDP_PASS_TEMPLATES_LIMITS_H

#include <cstddef>

namespace checkdp {

/// The distances that one shift may cancel. Nearly every proof needs one.
inline constexpr size_t MaxDistanceTerms = 3, MaxWideDistanceTerms = 5;
/// The sensitivities that a shift may add multiples of.
inline constexpr size_t MaxUnits = 3;
/// Each condition may double the leaves, and each leaf has its own holes.
inline constexpr size_t MaxConditions = 3, MaxWideConditions = 4;
/// With more draws, those that look alike share their holes at first.
inline constexpr size_t MaxSeparateDraws = 4;
/// The solver tries all combinations of a chain of choices this long. A longer
/// one gets a cut point after every few.
inline constexpr unsigned MaxUncutChoices = 6, MaxChoicesBetweenCuts = 2;

} // namespace checkdp

#endif
