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
/// The same for a walk along a linked structure, which is widened after that.
inline constexpr unsigned MaxVisitedNodes = 64;
/// From this depth on, a loop starts from what it changed the last time, so
/// that the trials of nested loops do not multiply.
inline constexpr unsigned HintedDepth = 3;

// Each of these bounds the time that one branch takes. Past it, the branch is
// not decided, and both sides are evaluated.

/// How far the reasoning looks into operands and choices.
inline constexpr unsigned MaxFactDepth = 4;
/// How many of the latest facts it tries.
inline constexpr size_t MaxTriedFacts = 128;
/// The operations that it looks at for the sign of one real.
inline constexpr int MaxSigns = 64;
/// The facts that are kept for one choice of a phi.
inline constexpr size_t MaxReasons = 24;
/// The values that `isComputedFrom` looks at. Only heuristics ask it.
inline constexpr size_t MaxAncestors = 256;

/// A whole power up to this is spelt out as a product. A higher degree helps no
/// solver, and stays a call of `pow`.
inline constexpr int MaxSpeltExponent = 8;
/// The same for a constant base, whose power folds to one number.
inline constexpr int MaxFoldedExponent = 64;
/// How far an offset is searched for a constant factor. Sizes are short
/// products.
inline constexpr unsigned MaxFactorDepth = 6;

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
/// The calls that it shows at each end of a long chain, which say the most.
inline constexpr size_t MaxChainEnd = 3;

} // namespace checkdp::lower

#endif
