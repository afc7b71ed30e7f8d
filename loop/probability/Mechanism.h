// A model's program, with the loop structure that running it needs.

#ifndef CHECKDP_LOOP_PROBABILITY_MECHANISM_H
#define CHECKDP_LOOP_PROBABILITY_MECHANISM_H

#include "loop/probability/ExprPool.h"
#include "loop/result/Result.h"
#include "pass/ir/program/Program.h"

namespace checkdp::exact {

/// A natural loop, or the whole function.
struct Loop {
  /// Its own blocks and its inner loops' headers, in order, header first.
  std::vector<BlockId> Steps;
  unsigned Parent = 0;
  std::vector<bool> Contains; ///< By block, with those of inner loops.
  /// Values that it computes and that are used after it.
  std::vector<ValueId> Escaping;
};

/// Two of Model::Inputs that belong to one container.
struct SizedInput {
  unsigned Elements = 0, Size = 0;
  int64_t Stride = 1; ///< Cells in one element.
};

struct Mechanism {
  /// The model must outlive this.
  explicit Mechanism(const Model &M);

  const Model &M;
  Program Code;
  std::vector<Loop> Loops;      ///< The whole function is the first.
  std::vector<unsigned> LoopOf; ///< The innermost, by block.
  std::vector<SizedInput> Containers;
  unsigned SpecificationSize =
      0; ///< The Claim, Require and Private operations.
  /// What each run starts from: the constants, and their expressions by value.
  ExprPool Constants;
  std::vector<Expr> Initial;
};

} // namespace checkdp::exact

#endif
