// What the search and the proof work on: one instrumented function, and one
// case of the neighbour relation.

#ifndef CHECKDP_LOOP_KERNEL_VCGEN_PROBLEM_H
#define CHECKDP_LOOP_KERNEL_VCGEN_PROBLEM_H

#include "pass/ir/program/Neighbours.h"
#include "pass/ir/program/Program.h"
#include "pass/rules/Instrumented.h"

namespace checkdp {

struct Subject {
  const Model &M;
  Instrumented Tables;
  Program Code;

  const Relation &relation(unsigned Index) const {
    return *M.Spec.Privates[Index].Kind;
  }
};

/// One of the cases that are proved apart, and together cover all neighbours.
struct ProofCase {
  /// For each relation: 1 when the neighbour's values rise or it has a record
  /// more, and -1 for the opposite. With 0 an insertion does not take place,
  /// and values move either way.
  std::vector<int> Directions;
  bool IsAccepted = true; ///< See Parameter::Accepted.

  int operator[](size_t Relation) const { return Directions[Relation]; }
  size_t size() const { return Directions.size(); }
};

/// The paper's triple of inputs, distances and samples.
struct TestCase {
  /// One for each parameter. A stream of samples repeats after `StreamLength`.
  std::vector<Cells> Arguments;
  /// For each relation, the record that is changed, added or removed.
  std::vector<int64_t> Positions;

  int Serial = 0;

  static constexpr int64_t StreamLength = 16;

  /// The stand-in for the unknown value that an operation gives.
  Rational arbitraryValue(const Program &Code, ValueId V) const {
    // Offered values lead past the failures of calls, to where the noise is.
    if (!Code[V].Operands.empty())
      return Code[Code[V].Operands[0]].Constant;
    return (int((V * (1 + Serial % 5) + Serial) % 7) - 3) * (1 + Serial);
  }
};

} // namespace checkdp

#endif
