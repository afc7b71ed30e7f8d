// The counters of a flat function's loops.

#ifndef CHECKDP_PASS_NORMALIZE_FLAT_INDUCTIONVARIABLES_H
#define CHECKDP_PASS_NORMALIZE_FLAT_INDUCTIONVARIABLES_H

#include "pass/ir/flat/FlatFunction.h"

namespace checkdp {

/// `Base + Offset`.
struct Affine {
  NodeId Base;
  Rational Offset;
  bool MayWrap = false; ///< Then it is that only while nothing wraps.
};
Affine affineOf(const FlatFunction &F, NodeId N);

/// An integer phi that each iteration moves by a constant other than zero.
struct InductionVariable {
  Rational Step;
  bool MayWrap = false;
};
std::optional<InductionVariable> asInductionVariable(const FlatFunction &F,
                                                     NodeId N);

/// Whether `N` is a phi with a new value in each iteration of its loop.
bool neverRepeats(const FlatFunction &F, NodeId N);

/// `for (; Counter < Limit; Counter++)`, with no other way out, and with a
/// limit that the loop does not change.
struct CountedLoop {
  NodeId Counter, Limit;
};
std::optional<CountedLoop> asCountedLoop(const FlatFunction &F, LoopId L);

} // namespace checkdp

#endif
