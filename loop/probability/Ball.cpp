// Arithmetic on Ball.

#include "loop/probability/Ball.h"
#include <vector>

namespace checkdp::exact {

Ball::Ball(const Number &Value) : Ball() {
  if (Value.isWhole())
    arb_set_fmpz(&B, fmpq_numref(Value.raw()));
  else
    arb_set_fmpq(&B, Value.raw(), Bits);
}

Ball Ball::exp(const Number &Exponent) {
  if (Exponent.isZero())
    return Number(1);
  if (!Exponent.isSmall())
    return Ball(Exponent).apply(arb_exp);
  // A search asks for the same few hundred exponents again and again.
  struct Entry {
    Number Exponent;
    int Bits = 0;
    Ball Value;
  };
  constexpr size_t PrimeSlots = 1021;
  static thread_local std::vector<Entry> Cache(PrimeSlots);
  auto Hash = static_cast<uint64_t>(Exponent.raw()->num) * 31 +
              static_cast<uint64_t>(Exponent.raw()->den) * 577;
  Entry &Slot = Cache[Hash % Cache.size()];
  if (Slot.Bits != Bits || Slot.Exponent != Exponent)
    Slot = {Exponent, Bits, Ball(Exponent).apply(arb_exp)};
  return Slot.Value;
}

Ball Ball::apply(Function F) const {
  Ball Result;
  F(&Result.B, &B, Bits);
  return Result;
}

Ball Ball::widened(double Error) const {
  Ball Result = *this;
  mag_t Bound;
  mag_init(Bound);
  mag_set_d(Bound, Error);
  arb_add_error_mag(&Result.B, Bound);
  mag_clear(Bound);
  return Result;
}

Ball operator-(const Ball &X, const Ball &Y) {
  Ball Result;
  arb_sub(&Result.B, &X.B, &Y.B, Ball::Bits);
  return Result;
}

Ball operator*(const Ball &X, const Ball &Y) {
  Ball Result;
  arb_mul(&Result.B, &X.B, &Y.B, Ball::Bits);
  return Result;
}

Ball operator*(const Ball &X, const Number &Y) {
  if (Y == 1)
    return X;
  Ball Result;
  arb_mul_fmpz(&Result.B, &X.B, fmpq_numref(Y.raw()), Ball::Bits);
  if (!Y.isWhole())
    arb_div_fmpz(&Result.B, &Result.B, fmpq_denref(Y.raw()), Ball::Bits);
  return Result;
}

double Ball::lower() const { return -(Ball() - *this).upper(); }

double Ball::upper() const {
  Ball End;
  arb_get_ubound_arf(arb_midref(&End.B), &B, Bits);
  return arf_get_d(arb_midref(&End.B), ARF_RND_CEIL);
}

Number Ball::middle() const {
  Number Result;
  arf_get_fmpq(Result.raw(), arb_midref(&B));
  return Result;
}

} // namespace checkdp::exact
