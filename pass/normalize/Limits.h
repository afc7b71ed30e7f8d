// The limits of normalisation. Past one, a model stays right but is less tidy,
// unless the comment says otherwise.

#ifndef CHECKDP_PASS_NORMALIZE_LIMITS_H
#define CHECKDP_PASS_NORMALIZE_LIMITS_H

#include <cstddef>

namespace checkdp {

/// The rounds of all the rewrites. Each round visits the whole model.
inline constexpr unsigned MaxSimplifyRounds = 24;
/// A variable that is compared with more constants than this stays a number,
/// since each would need a truth value of its own.
inline constexpr size_t MaxStates = 4;

/// The operations that are followed back from one test for infinity or NaN.
/// Each is written again. Past it, the proof lists an assumption.
inline constexpr size_t MaxTested = 256;

/// A bound of more bits than the first is no bound. It is replaced by one of
/// the second size, which no single operation brings back below the first.
inline constexpr unsigned FiniteBits = 140, EndlessBits = 400;
/// No memory holds an array whose length has more bits.
inline constexpr unsigned LengthBits = 60;

} // namespace checkdp

#endif
