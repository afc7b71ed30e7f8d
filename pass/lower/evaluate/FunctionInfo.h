// What the evaluator needs to know of a body, worked out once.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_FUNCTIONINFO_H
#define CHECKDP_PASS_LOWER_EVALUATE_FUNCTIONINFO_H

#include "pass/lower/state/Machine.h"
#include "llvm/Analysis/LoopInfo.h"

namespace llvm {
class AllocaInst;
class DILocalVariable;
} // namespace llvm

namespace checkdp::lower {

class FunctionInfo {
public:
  static const FunctionInfo &of(Machine &M, const llvm::Function &F);
  explicit FunctionInfo(const llvm::Function &F);

  llvm::LoopInfo Loops;
  /// For each loop, and for null the whole body: its own blocks and the heads
  /// of its inner loops, each after those that lead to it.
  llvm::DenseMap<const llvm::Loop *, std::vector<const llvm::BasicBlock *>>
      Order;
  /// The registers of the instructions that have a value.
  llvm::DenseMap<const llvm::Value *, unsigned> Registers;
  /// Whether a register is read outside its block.
  std::vector<bool> IsShared;
  llvm::DenseMap<const llvm::Value *, const llvm::DILocalVariable *> Variables;
  /// The variables whose declarations come just before an instruction.
  llvm::DenseMap<const llvm::Instruction *,
                 llvm::SmallVector<const llvm::AllocaInst *, 1>>
      Declared;

private:
  void declare(const llvm::Value *Address, const llvm::DILocalVariable &Info,
               const llvm::Instruction &Before);
};

} // namespace checkdp::lower

#endif
