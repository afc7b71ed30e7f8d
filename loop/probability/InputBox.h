// Sets of inputs that have an interval for each cell, and the neighbour
// relations between them. For sets of one input the answers are exact.

#ifndef CHECKDP_LOOP_PROBABILITY_INPUTBOX_H
#define CHECKDP_LOOP_PROBABILITY_INPUTBOX_H

#include "loop/probability/SymbolicRun.h"
#include "pass/ir/program/Neighbours.h"
#include <map>

namespace checkdp::exact {

struct InputBox {
  using Key = std::pair<unsigned, int64_t>; ///< An input and one of its cells.

  std::map<Key, Span> Cells;
  /// Whether the other cells are zero, or else any value of their type.
  bool RestIsZero = false;

  /// For each relation: its records (1 for a number), and its bound.
  std::vector<int64_t> Lengths;
  std::vector<Number> Bounds;

  static InputBox of(const Valuation &Values);
  Span at(const Model &M, Key Cell) const;

  /// Takes lengths and bounds from a run. False unless they are constants, with
  /// no length negative. An irrational bound is rounded down.
  bool measure(const Model &M, const SymbolicRun &R);
};

/// All values of an input's type.
Span spanOf(const Input &In);

/// The values in both, if there are any.
std::optional<Span> overlap(const Span &A, const Span &B);

/// Whether every public cell may be equal in the two. Cells of an array that
/// gains or loses a record are left out.
bool mayAgreeInPublic(const Model &M, const InputBox &A, const InputBox &B);

/// Whether every relation may hold between the two, under A's bounds.
bool mayBeRelated(const Model &M, const InputBox &A, const InputBox &B);

} // namespace checkdp::exact

#endif
