// Runs an instrumented function on one test, in floating point. It is fast and
// only ever guides the search: no proof or refutation rests on it. It shows an
// invalid specification by example.

#ifndef CHECKDP_LOOP_SYNTHESIS_CEGIS_INTERPRETER_H
#define CHECKDP_LOOP_SYNTHESIS_CEGIS_INTERPRETER_H

#include "loop/synthesis/cegis/Sketch.h"
#include <functional>

namespace checkdp {

/// Wide enough for every 64-bit integer.
using Approximate = long double;

/// A multiple of the claim that no cost reaches.
inline constexpr Approximate AnyMultiple = 1e30;

Approximate approximate(const Rational &Value);

/// A function of Op::Pure; NaN where it has no value.
Approximate applyPure(Math Function, Approximate A, Approximate B);
/// An Op::Quot or Op::Rem, which is zero for a divisor of zero.
Approximate divideWhole(Op Code, Approximate A, Approximate B);

class Interpreter {
public:
  Interpreter(const Sketch &S, const TestCase &Test);

  enum Ending {
    Passed,
    Failed,   ///< An assertion.
    Rejected, ///< By an assumption, or for want of precision.
    TooLong,
    Stopped, ///< By the observer.
  };

  /// Is called after each Note, Private and Claim, and says whether to go on.
  using Observer = std::function<bool(const Instr &)>;

  Ending run(const std::vector<Approximate> &Holes, Approximate Multiple,
             const Observer &Observe = nullptr);

  /// Says which failed assertions and assumptions a run goes on after.
  std::function<bool(const Instr &)> Tolerates;

  /// How far the test goes, if no assertion stops it.
  struct Extent {
    size_t Iterations = 0, Draws = 0;
  };
  Extent extent();

  /// About how many operations the last run took.
  size_t work() const { return Work; }

  /// After Failed.
  const Instr &failure() const { return *Failure; }

  /// The latest value of each operation. An array is a handle for `read`, and
  /// stays valid until the next run.
  const std::vector<Approximate> &values() const { return Values; }
  Approximate read(Approximate Array, Approximate Index) const;

private:
  struct ArrayNode {
    Op Code; ///< Input, Write, Fill or Displace.
    Approximate First = 0, Second = 0, Element = 0;
  };

  Approximate evaluate(ValueId V, const Instr &I);
  bool isSharp(ValueId V, unsigned Depth) const;
  bool differThoughTiny(const Instr &Comparison) const;
  Approximate makeArray(ArrayNode Node);
  void collectIndices(Approximate Array, std::vector<Approximate> &Out) const;
  bool sameArrays(Approximate A, Approximate B) const;
  void enter(BlockId To, bool IsBackEdge);

  const Sketch &S;
  std::vector<std::map<int64_t, Approximate>> Arguments;
  const std::vector<Approximate> *HoleTable = nullptr;
  std::vector<Approximate> Values, Incoming;
  std::map<ValueId, Approximate> Arbitrary;
  std::vector<ArrayNode> Arrays;
  const Instr *Failure = nullptr;
  size_t Iterations = 0, Work = 0;
  bool IsOutOfRange = false;
};

std::vector<Approximate> approximate(const HoleValues &Holes);

} // namespace checkdp

#endif
