// Writes model IR with source locations, simplifying it exactly on the way.

#ifndef CHECKDP_PASS_IR_FOLDER_H
#define CHECKDP_PASS_IR_FOLDER_H

#include "pass/ir/ModelIR.h"
#include "pass/ir/Simplifier.h"

namespace checkdp {

/// The value of a finite constant.
std::optional<Rational> numberIn(const llvm::Value *V);
/// The operands of `V`, if it is that operation.
std::optional<Operation> match(llvm::Value *V, Op Code);

/// Replaces and erases `Old`, whose name passes to `New` unless that has one.
void replaceValue(llvm::Instruction &Old, llvm::Value *New);

class Folder : public Simplifier<llvm::Value *> {
public:
  using Value = llvm::Value;

  explicit Folder(llvm::BasicBlock *AtEnd, bool RealsAreFinite = false)
      : Simplifier(RealsAreFinite), Block(AtEnd) {}
  explicit Folder(llvm::Instruction *Before) : Folder(Before->getParent()) {
    Anchor = Before;
  }

  void moveTo(llvm::BasicBlock *AtEnd) {
    Block = AtEnd;
    Anchor = nullptr;
  }
  /// What is written before an instruction takes its location.
  void moveTo(llvm::Instruction *Before) {
    Block = Before->getParent();
    Anchor = Before;
  }
  llvm::BasicBlock::iterator insertPoint() const {
    return Anchor ? Anchor->getIterator() : Block->end();
  }
  llvm::BasicBlock *block() const { return Block; }
  /// For what is written at the end of a block.
  void setLocation(const Location &Where) { Here = Where; }

  /// Writes the operation as it is. Not for Const, Input or Phi.
  llvm::Instruction *create(const Operation &O, IntRange Fits = {});

  Value *boolean(bool Truth) const final;
  Value *integer(const mpz_class &Number) const final;
  Value *real(double Number) const final;
  /// Null when no constant stands for exactly that number.
  Value *constant(const Rational &Number, Sort Type) const {
    return exactConstant(Number, Type).value_or(nullptr);
  }

protected:
  Value *write(const Operation &O, IntRange Fits) override {
    return create(O, Fits);
  }

private:
  Operation formOf(Value *V) const final;
  Sort sortOf(Value *V) const final;
  bool isConstant(Value *V) const final;
  std::optional<Rational> numberIn(Value *V) const final;

  llvm::BasicBlock *Block;
  llvm::Instruction *Anchor = nullptr;
  Location Here;
};

} // namespace checkdp

#endif
