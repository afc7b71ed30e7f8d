// A function of model IR as plain arrays, which the solver side walks many
// thousands of times without needing LLVM's classes.

#ifndef CHECKDP_PASS_IR_PROGRAM_PROGRAM_H
#define CHECKDP_PASS_IR_PROGRAM_PROGRAM_H

#include "pass/ir/Expression.h"
#include "pass/ir/Model.h"

namespace checkdp {

/// Indices into Program::Values and Program::Blocks.
using ValueId = unsigned;
using BlockId = unsigned;

struct Instr : Expression<ValueId> {
  std::vector<BlockId> Incoming; ///< Of a phi, one for each operand.
  Rational Constant;             ///< Of an Op::Const.
  IntRange Fits;      ///< A result outside it is undefined behaviour.
  int64_t Extent = 0; ///< So is an index from here on, unless it is zero.
  Location Where;
  std::string Name; ///< The source variable that holds it, if any.

  /// Of a phi in the header of a loop that has one back edge.
  ValueId initial() const { return at(isBackEdgeFirst(), Code == Op::Phi); }
  ValueId next() const { return at(!isBackEdgeFirst(), Code == Op::Phi); }

  /// The same operation on what `Function` makes of the operands.
  template <typename Callable> auto map(Callable Function) const {
    Expression<decltype(Function(0))> Result{Code, Type, {}, Id, Callee};
    for (ValueId Operand : Operands)
      Result.Operands.push_back(Function(Operand));
    return Result;
  }

private:
  bool isBackEdgeFirst() const { return Incoming.front() > Incoming.back(); }
};

struct Block {
  std::vector<ValueId> Body; ///< Phis first.
  /// None for a return. With two, the first is taken when Condition holds.
  std::vector<BlockId> Successors;
  ValueId Condition = 0;
  /// Of a loop's header: the last block with an edge back to it.
  std::optional<BlockId> Latch;
};

struct Program {
  /// The arguments, in order, and then the constants and instructions. Only
  /// instructions are in a block.
  std::vector<Instr> Values;
  /// In reverse post-order, so an edge that does not go forward closes a loop.
  std::vector<Block> Blocks;
  unsigned NumArguments = 0;

  const Instr &operator[](ValueId V) const { return Values[V]; }

  std::span<const ValueId> phisOf(BlockId B) const;
  /// The values of a loop that are used outside it. Its blocks must be
  /// adjacent.
  std::vector<ValueId> usedAfterLoop(BlockId Header) const;
};

Program readProgram(llvm::Function &F);

} // namespace checkdp

#endif
