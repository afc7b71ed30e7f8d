// Exact numbers, and what a floating-point constant means in the model.

#ifndef CHECKDP_PASS_IR_RATIONAL_H
#define CHECKDP_PASS_IR_RATIONAL_H

#include <gmpxx.h>

namespace checkdp {

using Rational = mpq_class;

/// The fraction with the smallest denominator that rounds to the finite
/// `Value`. A whole number stands for itself.
Rational simplestFraction(double Value);
Rational simplestFraction(float Value);

/// Rounds to nearest, where GMP's own conversion truncates.
double nearestDouble(const Rational &Value);

mpz_class floorOf(const Rational &Value);

/// Rounds towards zero, as a cast does in C.
mpz_class truncOf(const Rational &Value);

/// The value that a C integer of that width takes when given `Value`.
mpz_class wrapInteger(const mpz_class &Value, unsigned Bits, bool IsSigned);

inline bool isWhole(const Rational &Value) { return Value.get_den() == 1; }

} // namespace checkdp

#endif
