#include "pass/ir/Rational.h"
#include <cmath>
#include <limits>

namespace checkdp {
namespace {

/// The simplest fraction strictly between two positive numbers.
Rational simplestBetween(const Rational &Low, const Rational &High) {
  Rational Whole(floorOf(Low));
  if (Whole + 1 < High)
    return Whole + 1;
  Rational InverseLow = 1 / (High - Whole);
  if (Low == Whole)
    return Whole + 1 / Rational(floorOf(InverseLow) + 1);
  return Whole + 1 / simplestBetween(InverseLow, 1 / (Low - Whole));
}

template <typename Float> Rational simplestRoundingTo(Float Value) {
  if (Value == std::floor(Value))
    return Rational(static_cast<double>(Value));
  if (Value < 0)
    return -simplestRoundingTo<Float>(-Value);
  auto HalfwayTo = [&](Float Direction) -> Rational {
    return (Rational(static_cast<double>(Value)) +
            Rational(static_cast<double>(std::nextafter(Value, Direction)))) /
           2;
  };
  return simplestBetween(HalfwayTo(0),
                         HalfwayTo(std::numeric_limits<Float>::infinity()));
}

} // namespace

Rational simplestFraction(double Value) { return simplestRoundingTo(Value); }

Rational simplestFraction(float Value) { return simplestRoundingTo(Value); }

double nearestDouble(const Rational &Value) {
  double Inner = Value.get_d();
  double Outer = std::nextafter(Inner, sgn(Value) * HUGE_VAL);
  if (!std::isfinite(Outer))
    return Inner;
  return abs(Value - Inner) <= abs(Value - Outer) ? Inner : Outer;
}

mpz_class floorOf(const Rational &Value) {
  mpz_class Result;
  mpz_fdiv_q(Result.get_mpz_t(), Value.get_num_mpz_t(), Value.get_den_mpz_t());
  return Result;
}

mpz_class truncOf(const Rational &Value) {
  return Value.get_num() / Value.get_den();
}

mpz_class wrapInteger(const mpz_class &Value, unsigned Bits, bool IsSigned) {
  mpz_class Result;
  mpz_fdiv_r_2exp(Result.get_mpz_t(), Value.get_mpz_t(), Bits);
  if (IsSigned && mpz_tstbit(Result.get_mpz_t(), Bits - 1))
    Result -= mpz_class(1) << Bits;
  return Result;
}

} // namespace checkdp
