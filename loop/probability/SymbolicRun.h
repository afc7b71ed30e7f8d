// One run of a mechanism on given inputs, with all that it releases as
// expressions over its draws. Paths are merged, so there is only one.

#ifndef CHECKDP_LOOP_PROBABILITY_SYMBOLICRUN_H
#define CHECKDP_LOOP_PROBABILITY_SYMBOLICRUN_H

#include "loop/probability/Fuel.h"
#include "loop/probability/Mechanism.h"
#include <functional>

namespace checkdp::exact {

/// Gives the value of one cell of one input.
using InputReader =
    std::function<Expr(ExprPool &, unsigned Input, int64_t Cell)>;

struct ArrayValue {
  std::vector<Expr> Cells; ///< None where nothing was written.
  /// The input that the other cells come from; otherwise they are Fill.
  std::optional<unsigned> Origin;
  Expr Fill;
};

/// Something that must not happen, and when it does.
struct Fault {
  Expr When;
  const Location *Where = nullptr;
  std::string_view What;
};

struct SymbolicRun {
  struct Call {
    Expr When;
    unsigned Site = 0; ///< In Model::Releases.
    std::vector<Expr> Operands;
  };
  struct Private {
    Expr Length, Bound;
  };

  ExprPool Exprs;
  std::vector<ArrayValue> Arrays;
  InputReader Reader;

  Expr Claim;
  std::vector<Expr> Requires;
  std::vector<Private> Privates;

  std::vector<Expr> Outputs; ///< None if no path returns.
  std::vector<Call> Calls;   ///< In order.
  Expr Aborts = 0;

  /// Conditions that depend on draws and leave a loop, each with the value on
  /// which it stays.
  std::vector<std::pair<Expr, bool>> LoopTests;

  std::vector<Fault> Faults;
  /// Loops that were cut short. When one is, all values are meaningless.
  std::vector<Fault> Cuts;
  /// Set when the run could not be completed.
  std::optional<Diagnostic> Failure;

  /// For each input, how many of its cells the run needs to exist.
  std::vector<int64_t> Touched;
  /// For each input, how many cells are known to exist, if that is known.
  std::vector<std::optional<int64_t>> Limits;
  /// For the elements of a container, how many cells it held at the call.
  std::vector<std::optional<int64_t>> Held;
  /// Operations done, and parts of conjunctions that held.
  size_t Progress = 0;

  /// Does not check bounds.
  Expr cellOf(Expr Array, int64_t Index);
  /// The cells that were written or are private. Others hold public values.
  int64_t informativeCells(Expr Array, const Model &M) const;
  /// Whether every precondition is known to hold.
  bool meetsPreconditions() const;
};

struct RunOptions {
  /// Stop once the claim, the preconditions and the relations are known.
  bool OnlySpecification = false;
  /// The passes that a loop may make on conditions that depend on draws, beyond
  /// one for each private record.
  unsigned Unroll = MaxFirstUnrolling;
  /// The run serves a counterexample, which may take an opaque value to be the
  /// one that its operand offers, and set aside draws that are not typical. A
  /// proof may do neither.
  bool IsForCounterexample = true;
};

SymbolicRun execute(const Mechanism &Of, InputReader Reader,
                    const RunOptions &Options, Fuel &Work);

/// `Where` may be null.
Diagnostic obstacleAt(const Location *Where, std::string_view What);

inline constexpr std::string_view TooMuchWork = "it takes too much work";

} // namespace checkdp::exact

#endif
