// Encodings that follow each loop for a few iterations, and assume that it then
// ends. They can show that holes are wrong, but never that they are right.

#ifndef CHECKDP_LOOP_SYNTHESIS_ENCODE_BOUNDED_H
#define CHECKDP_LOOP_SYNTHESIS_ENCODE_BOUNDED_H

#include "loop/kernel/vcgen/Encoder.h"
#include "loop/synthesis/cegis/Sketch.h"

namespace checkdp {

/// For all inputs. Values that `E.Inputs` has been given are kept.
void encodeBounded(Encoding &E, const HoleValues &Holes, unsigned Iterations,
                   Advice Given);

/// The assertions on one test, in which only the holes are unknown. To keep the
/// search linear, functions are approximated, and a product of holes is a value
/// that matches nothing.
std::vector<Statement> encodeTest(Terms &T, const Sketch &S,
                                  const TestCase &Test,
                                  const std::vector<Term> &Holes,
                                  Term Multiple);

} // namespace checkdp

#endif
