// A rational number that allocates nothing while it is small.

#ifndef CHECKDP_LOOP_PROBABILITY_NUMBER_H
#define CHECKDP_LOOP_PROBABILITY_NUMBER_H

#include "pass/ir/Rational.h"
#include <compare>
#include <cstdint>
#include <flint/fmpq.h>
#include <optional>
#include <string>
#include <utility>

// FLINT leaks this macro, and LLVM has a function of its name.
#undef byte_swap

namespace checkdp::exact {

class Number {
public:
  Number() = default;
  Number(int64_t Whole) { fmpz_set_si(&Q.num, Whole); }
  Number(int Whole) : Q{Whole, 1} {}
  Number(double) = delete;
  explicit Number(const Rational &Value) {
    fmpq_set_mpq(&Q, Value.get_mpq_t());
  }
  Number(const Number &Other) {
    if (Other.isSmall())
      Q = Other.Q;
    else
      fmpq_set(&Q, &Other.Q);
  }
  Number(Number &&Other) noexcept { std::swap(Q, Other.Q); }
  Number &operator=(Number Other) noexcept {
    std::swap(Q, Other.Q);
    return *this;
  }
  ~Number() { fmpq_clear(&Q); }

  /// The number that `decimalText(Value)` spells. `Value` must be finite.
  static Number fromDecimal(double Value);
  static Number powerOfTwo(int64_t Exponent);
  static Number binomial(unsigned N, unsigned K);

  bool isZero() const { return Q.num == 0; }
  bool isWhole() const { return Q.den == 1; }
  bool isSmall() const { return !COEFF_IS_MPZ(Q.num) && !COEFF_IS_MPZ(Q.den); }
  int sign() const { return fmpq_sgn(&Q); }
  /// Nothing for a fraction, or past 62 bits.
  std::optional<int64_t> toInteger() const {
    return isWhole() && isSmall() ? std::optional<int64_t>(Q.num)
                                  : std::nullopt;
  }
  double toDouble() const;
  Rational toRational() const;
  size_t bits() const { return fmpq_height_bits(&Q); }

  Number floor() const;
  Number ceil() const { return -(-*this).floor(); }
  Number abs() const { return sign() < 0 ? -*this : *this; }
  Number power(int64_t Exponent) const;

  Number operator-() const;
  friend Number operator+(const Number &A, const Number &B);
  friend Number operator-(const Number &A, const Number &B);
  friend Number operator*(const Number &A, const Number &B);
  friend Number operator/(const Number &A, const Number &B);
  /// The largest number of which both are whole multiples.
  friend Number gcd(const Number &A, const Number &B);

  bool operator==(const Number &Other) const {
    return isSmall() ? Q.num == Other.Q.num && Q.den == Other.Q.den
                     : fmpq_equal(&Q, &Other.Q) != 0;
  }
  std::strong_ordering operator<=>(const Number &Other) const {
    if (isSmall() && Other.isSmall() && Q.den == Other.Q.den)
      return Q.num <=> Other.Q.num;
    return fmpq_cmp(&Q, &Other.Q) <=> 0;
  }

  const fmpq *raw() const { return &Q; }
  fmpq *raw() { return &Q; }

private:
  fmpq Q = {0, 1};
};

/// The shortest decimal that reads back as `Value`, valid in C and JSON.
std::string decimalText(double Value);

} // namespace checkdp::exact

#endif
