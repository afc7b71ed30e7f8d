// The limits of the simplifier. Past one, an operation stays as it is.

#ifndef CHECKDP_PASS_IR_LIMITS_H
#define CHECKDP_PASS_IR_LIMITS_H

namespace checkdp {

/// How far a rule looks into its operands, so that each takes constant time.
inline constexpr unsigned MaxRuleDepth = 4;
/// The writes at other constant indices that a read looks past.
inline constexpr unsigned MaxSkippedWrites = 64;
/// An integer of model IR has 128 bits. This leaves room for a sign and a
/// carry.
inline constexpr unsigned MaxConstantBits = 126;
/// The runs of ones in a mask. Each costs the solver two remainders.
inline constexpr unsigned MaxMaskRuns = 3;

} // namespace checkdp

#endif
