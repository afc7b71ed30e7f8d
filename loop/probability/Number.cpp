// Arithmetic on Number: FLINT's, with short cuts for small whole numbers.

#include "loop/probability/Number.h"
#include <array>
#include <cassert>
#include <charconv>
#include <cmath>

namespace checkdp::exact {
namespace {

bool areSmallIntegers(const Number &A, const Number &B) {
  return A.isWhole() && B.isWhole() && A.isSmall() && B.isSmall();
}

Number computed(void (*Operation)(fmpq *, const fmpq *, const fmpq *),
                const Number &A, const Number &B) {
  Number Result;
  Operation(Result.raw(), A.raw(), B.raw());
  return Result;
}

} // namespace

std::string decimalText(double Value) {
  std::array<char, 64> Text{};
  double Size = std::fabs(Value);
  // Whole numbers of 64 bits must be written out, to be integers in C.
  constexpr double FixedFrom = 1e-9, FixedBelow = 9e18;
  auto Format = Size == 0 || (Size >= FixedFrom && Size < FixedBelow)
                    ? std::chars_format::fixed
                    : std::chars_format::scientific;
  return {Text.data(), std::to_chars(Text.data(), Text.data() + Text.size(),
                                     Size == 0 ? 0.0 : Value, Format)
                           .ptr};
}

Number Number::fromDecimal(double Value) {
  assert(std::isfinite(Value));
  // Short cuts for numbers of at most 15 digits, which spell themselves.
  constexpr double ShortWhole = 1e15, ShortFraction = 1e5;
  constexpr int Parts = 1024;
  if (Value == std::floor(Value) && std::fabs(Value) < ShortWhole)
    return static_cast<int64_t>(Value);
  if (Value * Parts == std::floor(Value * Parts) &&
      std::fabs(Value) < ShortFraction)
    return Number(static_cast<int64_t>(Value * Parts)) / Parts;
  std::string Digits = decimalText(Value);
  int64_t Exponent = 0;
  if (size_t Mark = Digits.find('e'); Mark != std::string::npos) {
    Exponent = std::stoi(Digits.substr(Mark + 1));
    Digits.resize(Mark);
  }
  if (size_t Point = Digits.find('.'); Point != std::string::npos) {
    Digits.erase(Point, 1);
    Exponent -= static_cast<int64_t>(Digits.size() - Point);
  }
  return Number(Rational(Digits, 10)) * Number(10).power(Exponent);
}

Number Number::powerOfTwo(int64_t Exponent) {
  return Number(2).power(Exponent);
}

Number Number::binomial(unsigned N, unsigned K) {
  Number Result;
  fmpz_bin_uiui(&Result.Q.num, N, K);
  return Result;
}

double Number::toDouble() const {
  if (isSmall())
    return static_cast<double>(Q.num) / static_cast<double>(Q.den);
  return fmpq_get_d(&Q);
}

Rational Number::toRational() const {
  Rational Result;
  fmpq_get_mpq(Result.get_mpq_t(), &Q);
  return Result;
}

Number Number::floor() const {
  Number Result;
  fmpz_fdiv_q(&Result.Q.num, &Q.num, &Q.den);
  return Result;
}

Number Number::power(int64_t Exponent) const {
  Number Result;
  fmpq_pow_si(&Result.Q, &Q, Exponent);
  return Result;
}

Number Number::operator-() const {
  Number Result;
  fmpq_neg(&Result.Q, &Q);
  return Result;
}

Number operator+(const Number &A, const Number &B) {
  if (areSmallIntegers(A, B))
    return A.Q.num + B.Q.num;
  return computed(fmpq_add, A, B);
}

Number operator-(const Number &A, const Number &B) {
  if (areSmallIntegers(A, B))
    return A.Q.num - B.Q.num;
  return computed(fmpq_sub, A, B);
}

Number operator*(const Number &A, const Number &B) {
  int64_t Product = 0;
  if (areSmallIntegers(A, B) &&
      !__builtin_mul_overflow(A.Q.num, B.Q.num, &Product))
    return Product;
  return computed(fmpq_mul, A, B);
}

Number operator/(const Number &A, const Number &B) {
  assert(!B.isZero());
  return B == 1 ? A : computed(fmpq_div, A, B);
}

Number gcd(const Number &A, const Number &B) {
  return computed(fmpq_gcd, A, B);
}

} // namespace checkdp::exact
