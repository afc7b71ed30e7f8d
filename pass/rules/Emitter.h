// Writes an instrumented function, and evaluates flat nodes for each of the
// runs in it.

#ifndef CHECKDP_PASS_RULES_EMITTER_H
#define CHECKDP_PASS_RULES_EMITTER_H

#include "pass/ir/Folder.h"
#include "pass/ir/flat/FlatFunction.h"
#include "pass/rules/Instrumented.h"
#include "llvm/ADT/DenseMap.h"

namespace checkdp {

/// The blocks form a chain, so every value dominates all that follows it and is
/// written only once.
class Emitter : public Folder {
public:
  Emitter(Instrumented &Result, llvm::BasicBlock *Entry)
      : Folder(Entry, /*RealsAreFinite=*/true), Result(Result) {}

  /// Zero when the divisor is.
  Value *quotient(Value *Dividend, Value *Divisor);

  Value *parameter(Parameter::KindType Kind, unsigned Index = 0) const;
  /// Returns the new hole's number.
  unsigned addHole(Hole H);
  Value *hole(unsigned Index);

  void assume(Value *Holds);
  void require(Value *Holds, Obligation::KindType Kind, Diagnostic Failure);
  void note(Note N, llvm::ArrayRef<Value *> Operands);

  Instrumented &Result;

private:
  Value *write(const Operation &O, IntRange Fits) override;

  using Key =
      std::tuple<Op, llvm::SmallVector<Value *, 3>, int, llvm::StringRef>;
  std::map<Key, Value *> Written;
};

/// One run of the flat function. Values with distance zero come out as the same
/// instruction in every run.
class Run {
public:
  /// `Original` is the run on the input, and null for that run itself.
  Run(const FlatFunction &F, Emitter &E, Run *Original)
      : F(&F), E(&E), Original(Original) {}

  llvm::Value *operator[](NodeId N);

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
