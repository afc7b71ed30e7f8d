// What the search and the proof work on: one instrumented function, and one
// case of the neighbour relation.

#ifndef CHECKDP_LOOP_SYMBOLIC_SUBJECT_H
#define CHECKDP_LOOP_SYMBOLIC_SUBJECT_H

#include "loop/program/Neighbours.h"
#include "loop/program/Program.h"
#include "pass/transform/Instrumented.h"

namespace checkdp {

struct Subject {
  const Model &M;
  Instrumented Tables;
  Program Code;

  const Relation &relation(unsigned Index) const {
    return *M.Spec.Privates[Index].Kind;
  }
};

/// For each relation that has directions: 1 when the neighbour's values rise or
/// it has a record more, -1 for the opposite, and 0 when it is unchanged.
using Directions = std::vector<int>;

/// The paper's triple of inputs, distances and samples.
struct TestCase {
  /// One for each parameter. A stream of samples repeats after `StreamLength`.
  std::vector<Cells> Arguments;
  /// For each relation, the record that is changed, added or removed.
  std::vector<int64_t> Positions;

  static constexpr int64_t StreamLength = 16;
};

/// The stand-in, in a test, for the unknown value that an operation gives.
inline int arbitraryValue(ValueId V) { return int(V % 7) - 3; }

} // namespace checkdp

#endif
