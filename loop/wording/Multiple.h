// A multiple of a claim as C, for a fix-it. The claim's text is as the user
// wrote it, so any name in it may be a macro that stands for anything.

#ifndef CHECKDP_LOOP_WORDING_MULTIPLE_H
#define CHECKDP_LOOP_WORDING_MULTIPLE_H

#include "loop/result/Result.h"
#include "pass/ir/Rational.h"
#include "pass/spec/Spec.h"

namespace checkdp {

/// How the compiler computes a claim, once its macros are expanded.
struct ClaimArithmetic {
  /// It has an integer type, in which a multiple of it could overflow.
  bool IsInteger = false;
  /// It is one variable, or a constant times a real one. If not, a name that
  /// looks like a parameter's may be a macro's.
  bool IsSimple = true;
  /// Its value, if it is folded. The type is then lost, and may be `int`.
  std::optional<double> Constant;
};

/// `Factor` times the claim.
ProvedMultiple describeMultiple(const ClaimSpec &Claim, const Rational &Factor,
                                const ClaimArithmetic &Computed);

} // namespace checkdp

#endif
