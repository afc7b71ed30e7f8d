// Writes model IR with source locations, simplifying it exactly on the way.

#ifndef CHECKDP_PASS_IR_FOLDER_H
#define CHECKDP_PASS_IR_FOLDER_H

#include "pass/model/ModelIR.h"

namespace checkdp {

/// The value of a finite constant.
std::optional<Rational> numberIn(const llvm::Value *V);

/// The operands of `V`, if it is that operation.
std::optional<Operation> match(llvm::Value *V, Op Code);

/// Whether it is a constant, or a few selects between constants.
bool isChoiceOfConstants(llvm::Value *V, unsigned Depth = 0);

/// Replaces and erases `Old`, whose name passes to `New` unless that has one.
void replaceValue(llvm::Instruction &Old, llvm::Value *New);

class Folder {
public:
  using Value = llvm::Value;

  explicit Folder(llvm::BasicBlock *AtEnd) : Builder(AtEnd) {}
  explicit Folder(llvm::Instruction *Before)
      : Builder(Before), Anchor(Before) {}

  void moveTo(llvm::BasicBlock *AtEnd) {
    Builder.setInsertPoint(AtEnd);
    Anchor = nullptr;
  }
  /// What is written before an instruction takes its location.
  void moveTo(llvm::Instruction *Before) {
    Builder.setInsertPoint(Before);
    Anchor = Before;
  }
  /// The instruction last moved to.
  llvm::BasicBlock::iterator insertPoint() const {
    return Anchor->getIterator();
  }
  llvm::BasicBlock *block() const { return Builder.block(); }
  /// For what is written at the end of a block.
  void setLocation(const Location &Where) { Here = Where; }

  /// Writes the operation as it is.
  llvm::Instruction *create(const Operation &O, IntRange Fits = {});
  /// Something simpler that equals a pure operation, or null.
  Value *simplify(const Operation &O, IntRange Fits = {});

  Value *op(Op Code, llvm::ArrayRef<Value *> In, IntRange Fits = {});
  Value *wrap(Value *V, IntRange Range);
  Value *pure(llvm::StringRef Name, Sort Type, llvm::ArrayRef<Value *> In);

  Value *add(Value *A, Value *B) { return op(Op::Add, {A, B}); }
  Value *sub(Value *A, Value *B) { return op(Op::Sub, {A, B}); }
  Value *mul(Value *A, Value *B) { return op(Op::Mul, {A, B}); }
  Value *div(Value *A, Value *B) { return op(Op::Div, {A, B}); }
  Value *negate(Value *V) { return sub(zero(sortOf(V)), V); }
  Value *equal(Value *A, Value *B) { return op(Op::Eq, {A, B}); }
  Value *less(Value *A, Value *B) { return op(Op::Lt, {A, B}); }
  Value *isNegative(Value *V) { return less(V, zero(sortOf(V))); }
  Value *both(Value *A, Value *B) { return op(Op::And, {A, B}); }
  Value *either(Value *A, Value *B) { return op(Op::Or, {A, B}); }
  Value *invert(Value *V) { return op(Op::Not, V); }
  Value *toReal(Value *V) { return op(Op::ToReal, V); }
  Value *select(Value *If, Value *Then, Value *Else) {
    return op(Op::Select, {If, Then, Else});
  }
  Value *oneIf(Value *Truth) { return select(Truth, integer(1), integer(0)); }
  Value *magnitude(Value *V) { return select(isNegative(V), negate(V), V); }

  /// `V & Mask`, in two's complement of any width.
  Value *masked(Value *V, const mpz_class &Mask);

  Value *boolean(bool Truth) const { return Builder.boolean(Truth); }
  Value *integer(const mpz_class &N) const { return Builder.integer(N); }
  Value *real(double X) const { return Builder.real(X); }
  Value *zero(Sort S) const { return Builder.zero(S); }
  /// Null when no constant stands for exactly that number.
  Value *constant(const Rational &Number, Sort Type) const;

private:
  Value *emit(const Operation &O, IntRange Fits = {});
  Value *foldConstants(const Operation &O);
  Value *simplifyArithmetic(const Operation &O, IntRange Fits);
  Value *simplifyComparison(const Operation &O);
  Value *simplifyWrap(const Operation &O);
  Value *simplifyBitwise(const Operation &O);
  Value *simplifyRead(const Operation &O);
  Value *toWhole(Value *V, IntRange Fits = {});

  ModelBuilder Builder;
  llvm::Instruction *Anchor = nullptr;
  Location Here;
};

} // namespace checkdp

#endif
