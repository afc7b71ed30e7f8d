// How the operations of Op.h are written in LLVM IR. Those that LLVM has are
// its own instructions; the others are calls of `checkdp.NAME[.SORTS]`, with
// the Id, if the operation has one, as a first `i32` argument.

#ifndef CHECKDP_PASS_IR_MODELIR_H
#define CHECKDP_PASS_IR_MODELIR_H

#include "pass/ir/Expression.h"
#include "pass/ir/Model.h"
#include "llvm/IR/BasicBlock.h"
#include "llvm/IR/Instruction.h"

namespace checkdp {

llvm::Type *typeOf(Sort S, llvm::LLVMContext &Context);
Sort sortOf(const llvm::Value *V);

/// A value of model IR, taken apart. A phi's operands are its incoming values.
using Operation = Expression<llvm::Value *>;

/// `V` must be a value of model IR other than a terminator.
Operation decode(llvm::Value *V);

/// The number that an Op::Const stands for; a truth value is 0 or 1.
Rational constantValue(const llvm::Value *V);

/// A new instruction, in no block yet. Not for Const, Input or Phi.
llvm::Instruction *encode(const Operation &O, llvm::Module &M);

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
