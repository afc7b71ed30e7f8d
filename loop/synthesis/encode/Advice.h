// What the search tells the kernel's encoder: which loops to unroll, and which
// tests a public guard settles.

#ifndef CHECKDP_LOOP_SYNTHESIS_ENCODE_ADVICE_H
#define CHECKDP_LOOP_SYNTHESIS_ENCODE_ADVICE_H

#include "loop/kernel/vcgen/Encoder.h"

namespace checkdp {

/// Which loops of a few iterations are unrolled rather than cut.
enum class Unrolling {
  None,
  Constant, ///< Those that always have the same number.
  Bounded,
};

/// For Advice::Unrolled. Empty if no loop is that short.
std::vector<unsigned> planUnrolling(const VerificationProblem &Problem,
                                    const ProofCase &Case,
                                    const HoleValues &Holes,
                                    Unrolling ShortLoops);

/// Cuts every loop, and settles all the tests that it can.
Advice usualAdvice();

} // namespace checkdp

#endif
