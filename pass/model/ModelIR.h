// How the operations of Op.h are written in LLVM IR. Those that LLVM has are
// its own instructions; the others are calls of `checkdp.NAME[.SORTS]`, with
// the Id, if the operation has one, as a first `i32` argument.

#ifndef CHECKDP_PASS_MODEL_MODELIR_H
#define CHECKDP_PASS_MODEL_MODELIR_H

#include "pass/model/Model.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/IR/BasicBlock.h"
#include "llvm/IR/Instruction.h"

namespace checkdp {

llvm::Type *typeOf(Sort S, llvm::LLVMContext &Context);
Sort sortOf(const llvm::Value *V);

/// A value of model IR, taken apart. A phi's operands are its incoming values.
struct Operation {
  Op Code = Op::Const;
  Sort Type = Sort::None;
  llvm::SmallVector<llvm::Value *, 3> Operands;
  int Id = 0;
  llvm::StringRef Name; ///< Of an Op::Pure.
};

/// `V` must be a value of model IR other than a terminator.
Operation decode(llvm::Value *V);

/// The number that an Op::Const stands for; a truth value is 0 or 1.
Rational constantValue(const llvm::Value *V);

/// Writes model IR. It never folds arithmetic, which would round.
class ModelBuilder {
public:
  /// Appends to `Block`.
  explicit ModelBuilder(llvm::BasicBlock *Block) { setInsertPoint(Block); }
  explicit ModelBuilder(llvm::Instruction *Before) { setInsertPoint(Before); }

  void setInsertPoint(llvm::BasicBlock *AtEnd);
  void setInsertPoint(llvm::Instruction *Before);
  llvm::BasicBlock *block() const { return Block; }

  /// Not for Const, Input or Phi.
  llvm::Instruction *create(const Operation &O);

  /// A pure operation without an Id or a name. Truth values are simplified.
  llvm::Value *op(Op Code, llvm::ArrayRef<llvm::Value *> Operands);

  llvm::Value *wrap(llvm::Value *V, IntRange Range);
  llvm::Value *pure(llvm::StringRef Name, Sort Type,
                    llvm::ArrayRef<llvm::Value *> Operands);

  llvm::Value *boolean(bool Value) const;
  llvm::Value *integer(const mpz_class &Value) const;
  llvm::Value *real(double Value) const;
  /// Of a truth value or a number.
  llvm::Value *zero(Sort S) const;

  /// What `op` gives in place of a new instruction, or null.
  llvm::Value *simplify(Op Code, llvm::ArrayRef<llvm::Value *> Operands);

private:
  llvm::BasicBlock *Block = nullptr;
  llvm::BasicBlock::iterator Point;
};

// What an instruction came from, kept as its metadata. The setters ignore
// values that are not instructions.

void setLocation(llvm::Value *V, const Location &Where);
Location locationOf(const llvm::Value *V);

/// The source variable that holds the value.
void setSourceName(llvm::Value *V, llvm::StringRef Name);
llvm::StringRef sourceNameOf(const llvm::Value *V);

/// The C type that a result is assumed to fit, on pain of undefined behaviour.
void setAssumedRange(llvm::Value *V, IntRange Range);
IntRange assumedRangeOf(const llvm::Value *V);

/// The cells of the array that a Read or a Write is assumed to stay within.
/// Zero when that is not known.
void setExtent(llvm::Value *V, int64_t Cells);
int64_t extentOf(const llvm::Value *V);

} // namespace checkdp

#endif
