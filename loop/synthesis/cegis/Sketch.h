// An instrumented function with holes, and the tests that holes are tried on.

#ifndef CHECKDP_LOOP_SYNTHESIS_CEGIS_SKETCH_H
#define CHECKDP_LOOP_SYNTHESIS_CEGIS_SKETCH_H

#include "loop/kernel/vcgen/Cases.h"
#include "pass/ir/program/Neighbours.h"
#include "pass/rules/Instrument.h"
#include "pass/templates/Generate.h"

namespace checkdp {

struct Sketch : VerificationProblem, HoleLayout {
  Sketch(const FlatModel &Source, const GeneratedTemplates &From)
      : VerificationProblem(Source, From.Shapes, From.Layout.Level.Name),
        HoleLayout(From.Layout) {}

  const Relation &relation(unsigned Index) const {
    return *M.Spec.Privates[Index].Kind;
  }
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
      return Code[Code[V].operand()].Constant;
    return (int((V * (1 + Serial % 5) + Serial) % 7) - 3) * (1 + Serial);
  }
};

} // namespace checkdp

#endif
