// Intervals that hold the integers of a model, and the elements of its integer
// arrays, sharpened at each block by the comparisons that lead there.

#ifndef CHECKDP_PASS_NORMALIZE_RANGES_H
#define CHECKDP_PASS_NORMALIZE_RANGES_H

#include "pass/ir/ModelIR.h"
#include "llvm/IR/Dominators.h"

namespace checkdp {

/// Empty, as at first, for a value that no run computes.
struct Interval {
  mpz_class Low = 1, High = 0;

  static Interval of(IntRange Range);
  bool operator==(const Interval &) const = default;
  bool isEmpty() const { return Low > High; }
  /// False when it is empty.
  bool isWithin(const Interval &Outer) const {
    return !isEmpty() && Outer.Low <= Low && High <= Outer.High;
  }
};

class Ranges {
public:
  /// A block, or an edge that leaves it.
  struct Point {
    const llvm::BasicBlock *Block, *Next = nullptr;
  };

  Ranges(const Model &M, const llvm::DominatorTree &Dominators);

  static Point pointOf(const llvm::Use &U);

  /// The intervals take the preconditions as given, so they say nothing of
  /// the code that evaluates the annotations.
  bool appliesTo(const llvm::Instruction &I) const {
    return !Prelude.contains(&I);
  }

  Interval at(llvm::Value *V, Point Where) const;
  /// Computes `V` again from what is known of its operands at a later point.
  Interval recomputed(llvm::Value *V, Point Where) const;
  /// Bounds on `A - B`.
  Interval difference(llvm::Value *A, llvm::Value *B, Point Where) const;

private:
  /// Along an edge, or with none everywhere, a value stands in a relation to
  /// `Other`.
  struct Fact {
    enum KindType { Below, AtMost, Above, AtLeast, Differs };
    KindType Kind;
    llvm::Value *Other;
    Point Edge;
  };

  void addPreconditions(llvm::Function &F);
  void addFacts(llvm::Value *Condition, bool Holds, Point Edge);
  void addFact(llvm::Value *Small, llvm::Value *Large, bool IsStrict,
               Point Edge);
  bool holds(const Fact &F, Point Where) const;
  Interval lookup(llvm::Value *V) const;
  Interval evaluate(llvm::Instruction &I, const Operation &O,
                    Point Where) const;
  Interval evaluateArithmetic(const Operation &O, Point Where) const;

  const llvm::DominatorTree &Dominators;
  llvm::DenseSet<const llvm::Instruction *> Prelude;
  llvm::DenseMap<llvm::Value *, Interval> Known;
  llvm::DenseMap<llvm::Value *, llvm::SmallVector<Fact, 2>> Facts;
};

/// Drops the wraps that cannot act, and decides what intervals can decide.
bool simplifyByRanges(Model &M);

} // namespace checkdp

#endif
