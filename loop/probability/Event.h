// The numbers that an observer of a run can see, and events over them.

#ifndef CHECKDP_LOOP_PROBABILITY_EVENT_H
#define CHECKDP_LOOP_PROBABILITY_EVENT_H

#include "loop/probability/SymbolicRun.h"
#include "loop/result/Result.h"

namespace checkdp::exact {

struct Observable {
  enum KindType {
    Abort,    ///< 1 if the run aborts, else 0.
    Output,   ///< Model::Outputs[Id].
    Call,     ///< 1; is seen only if the call happens.
    Argument, ///< A numeric argument of the call.
    Text,     ///< A string argument, as an index into Model::Strings.
  };
  KindType Kind = Output;
  /// For a call, the first of Model::Releases that has its callee.
  unsigned Id = 0;
  unsigned Occurrence = 0; ///< Among the calls of that callee.
  unsigned Position = 0;   ///< Of the argument.
  int64_t Cell = -1;       ///< Within an array.

  bool isOfCall() const { return Kind != Abort && Kind != Output; }
  auto operator<=>(const Observable &) const = default;
};

/// The observable is seen and lies in a closed interval. The ends stand for the
/// decimals that `decimalText` spells.
struct Bound {
  Observable What;
  std::optional<double> Min, Max;

  bool operator==(const Bound &) const = default;
};

/// All its bounds hold, and the run returns normally unless one is on Abort.
using Event = std::vector<Bound>;

struct Observation {
  Expr IsSeen = 0;
  Expr Value = 0;
};

Observation observe(const Model &M, SymbolicRun &R, const Observable &What);

/// Whether nothing hides an operand of a call that happens.
Expr isShown(SymbolicRun &R, const SymbolicRun::Call &Call,
             const ReleaseSite::Operand &One);

/// The first of Model::Releases whose calls are counted with those of `Site`.
unsigned calleeOf(const Model &M, unsigned Site);

/// Whether a cell of an output is within its container when the run returns.
Expr exists(const Model &M, SymbolicRun &R, unsigned Output, int64_t Cell);

/// "out[2]", "abort", "publish(0).1".
std::string nameOf(const Model &M, const Observable &What);

/// The runs are those that the bound is to be tested on.
EventBound describe(const Model &M, const Bound &B,
                    std::initializer_list<const SymbolicRun *> Runs);

} // namespace checkdp::exact

#endif
