// The limits of the lowering. Code that passes one is refused, or is modelled
// less precisely where the comment says so.

#ifndef CHECKDP_PASS_LOWER_LIMITS_H
#define CHECKDP_PASS_LOWER_LIMITS_H

#include <cstddef>
#include <cstdint>

namespace checkdp::lower {

/// Instructions of unoptimised IR, counted each time that one is evaluated.
/// This many take a few seconds and some hundred megabytes.
inline constexpr int64_t MaxInstructions = 3'000'000;
/// The evaluator follows a call by recursion, on the process's own stack.
inline constexpr size_t MaxCallDepth = 200;
/// Recursion under unknown conditions may double the work at each level.
inline constexpr unsigned MaxOpenRecursion = 8;
/// Each pass adds to the plan, and ordinary code needs two or three.
inline constexpr unsigned MaxPasses = 48;

/// Paths that are kept apart at one block. More are joined whatever they hold,
/// since each is evaluated by itself.
inline constexpr size_t MaxPartitions = 16;
/// Trial iterations in the search for what a loop changes.
inline constexpr unsigned MaxWidenings = 80;
/// Iterations that are spelt out while the loop's condition is known.
inline constexpr unsigned MaxUnrolled = 1024;
/// The same for a loop that any of them may leave.
inline constexpr unsigned MaxPeeled = 16;

/// Variable objects that one pointer may aim at. An access tries each.
inline constexpr size_t MaxTargets = 64;
/// The cells that one copy or one constant table is spelt out for.
inline constexpr int64_t MaxCells = 4096;
/// The elements that a copy moves one by one. More make a loop.
inline constexpr int64_t MaxCopiedElements = 64;
/// The places that a subscript may choose between in memory that is no array.
inline constexpr int64_t MaxEnumerated = 256;
/// In bytes. It keeps every offset in bits far from overflow.
inline constexpr int64_t MaxOffset = int64_t(1) << 48;

/// How far behind a released pointer an event may look, in numbers and bytes.
inline constexpr int64_t MaxExcerpts = 16, MaxExcerptBytes = 256;
/// The obstacles that one message lists.
inline constexpr size_t MaxReportedObstacles = 8;

} // namespace checkdp::lower

#endif
