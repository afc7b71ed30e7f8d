// The limits of the work on syntax trees.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_LIMITS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_LIMITS_H

#include <cstddef>

namespace checkdp {

/// The end-of-file tokens that follow an annotation. The parser looks ahead by
/// fewer, and must never read past them.
inline constexpr size_t MaxLookahead = 8;
/// The nodes in the initialiser of a constant that is put in place of its name.
/// This bounds the work, and what a chain of constants can expand to.
inline constexpr int MaxClosedNodes = 2000;
/// The exponent of a power that is worked out exactly. It is past the range of
/// a double.
inline constexpr int MaxExponent = 1100;

} // namespace checkdp

#endif
