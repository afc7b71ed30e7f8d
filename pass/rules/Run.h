// T-OPlus, T-OTimes, T-ODot, T-Index, T-Select and T-Asgn. In the paper each
// expression has a distance, which is its value on the neighbour minus its
// value on the input. Distances add up over sums, must be zero in a product or
// an index, and must not change a comparison; an assignment stores the
// distance.
//
// Here every pure operation is evaluated once for each run, so a distance is
// the difference of two values. That is exact, and needs no side condition.

#ifndef CHECKDP_PASS_RULES_RUN_H
#define CHECKDP_PASS_RULES_RUN_H

#include "pass/ir/flat/FlatFunction.h"
#include "pass/rules/Emitter.h"
#include "llvm/ADT/DenseMap.h"

namespace checkdp {

/// One run of the flat function. Values with distance zero come out as the same
/// instruction in every run.
class Run {
public:
  /// `Original` is the run on the input, and null for that run itself.
  Run(const FlatFunction &F, Emitter &E, Run *Original)
      : F(&F), E(&E), Original(Original) {}

  /// It is a fatal error to ask for a value whose leaves are not set. So no
  /// template can make a shift depend on a sample that is still to come.
  llvm::Value *operator[](NodeId N);
  /// The same, and a fatal error for an array. The kernel reads a whole array
  /// at
  /// one arbitrary index, on which no alignment may depend.
  llvm::Value *number(NodeId N);
  /// Whether no division, logarithm or root beneath `N` is undefined.
  llvm::Value *isDefined(NodeId N);

  void set(NodeId Leaf, llvm::Value *V);
  /// A copy in which a leaf has another value.
  Run with(NodeId Leaf, llvm::Value *V) const;
  /// A copy in which the draws that are still to come give zero.
  Run withoutLaterDraws() const;

private:
  llvm::Value *compute(NodeId N);

  const FlatFunction *F;
  Emitter *E;
  Run *Original;
  llvm::DenseMap<NodeId, llvm::Value *> Leaves, Computed, Defined;
  bool LaterDrawsAreZero = false;
};

} // namespace checkdp

#endif
