// An encoding in which each operation of the instrumented function stands as it
// is written. The kernel's simplifier closes most obligations by itself, and
// this lets another solver see them.

#ifndef CHECKDP_LOOP_CERTIFICATE_UNSIMPLIFIED_H
#define CHECKDP_LOOP_CERTIFICATE_UNSIMPLIFIED_H

#include "loop/kernel/vcgen/Encoder.h"

namespace checkdp {

/// The term of each instruction that the kernel's encoder ran, in order.
struct Transcript {
  std::vector<Term> Values; ///< Null for a phi or an effect.

  /// For Advice::Observe.
  void observe(const Encoder &From, ValueId V);
};

struct UnsimplifiedEncoding {
  /// `Checked` came from these holes and unrolled loops, and left `Steps`.
  UnsimplifiedEncoding(const Encoding &Checked, const Transcript &Steps,
                       const HoleValues &Holes, const Rational &Multiple,
                       const std::vector<unsigned> &Unrolled);

  /// For each product, inverse or function in `Formulas`, that it equals what
  /// the simplifier makes of it. The lemmas of a proof are about the latter.
  std::vector<Term> identitiesFor(const std::vector<Term> &Formulas);

  Encoding E; ///< Has the same variables as `Checked`.
  Substitution Simplified;
};

} // namespace checkdp

#endif
