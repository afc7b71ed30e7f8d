// Writes an instrumented function, and evaluates flat nodes for each of the
// runs in it.

#ifndef CHECKDP_PASS_TRANSFORM_EMITTER_H
#define CHECKDP_PASS_TRANSFORM_EMITTER_H

#include "pass/flat/FlatFunction.h"
#include "pass/model/ModelIR.h"
#include "pass/transform/Instrumented.h"
#include "llvm/ADT/DenseMap.h"

namespace checkdp {

/// The blocks form a chain, so every value dominates all that follows it and is
/// written only once.
class Emitter {
public:
  using Value = llvm::Value;

  Emitter(Instrumented &Result, llvm::BasicBlock *Entry)
      : Result(Result), Builder(Entry) {}

  Value *emit(const Operation &O);
  Value *op(Op Code, llvm::ArrayRef<Value *> In);
  Value *constant(Sort Type, const Rational &Number);
  Value *real(int Number) { return constant(Sort::Real, Number); }
  Value *truth(bool Holds) { return Builder.boolean(Holds); }
  Value *asReal(Value *V);
  Value *both(Value *A, Value *B) { return op(Op::And, {A, B}); }
  Value *equal(Value *A, Value *B) { return op(Op::Eq, {A, B}); }
  Value *negation(Value *A) { return op(Op::Not, A); }
  Value *implies(Value *A, Value *B) { return op(Op::Or, {negation(A), B}); }
  Value *select(Value *Test, Value *Then, Value *Else) {
    return op(Op::Select, {Test, Then, Else});
  }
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
  ModelBuilder Builder;

private:
  Value *simplify(Op Code, llvm::ArrayRef<Value *> In);

  using Key = std::tuple<Op, std::vector<Value *>, int, std::string>;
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
