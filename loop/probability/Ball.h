// A rigorous enclosure of a real number, on Arb.

#ifndef CHECKDP_LOOP_PROBABILITY_BALL_H
#define CHECKDP_LOOP_PROBABILITY_BALL_H

#include "loop/probability/Limits.h"
#include "loop/probability/Number.h"
#include <arb.h>

namespace checkdp::exact {

class Ball {
public:
  /// Sets the bits that this thread's arithmetic keeps, while it lives.
  class Precision {
  public:
    explicit Precision(int NewBits) : Saved(std::exchange(Bits, NewBits)) {}
    Precision(const Precision &) = delete;
    Precision &operator=(const Precision &) = delete;
    ~Precision() { Bits = Saved; }

  private:
    int Saved;
  };
  static int precision() { return Bits; }

  Ball() { arb_init(&B); }
  Ball(const Number &Value);
  Ball(const Ball &Other) : Ball() { arb_set(&B, &Other.B); }
  Ball(Ball &&Other) noexcept : B(Other.B) { arb_init(&Other.B); }
  Ball &operator=(Ball Other) noexcept {
    std::swap(B, Other.B);
    return *this;
  }
  ~Ball() { arb_clear(&B); }

  static Ball exp(const Number &Exponent);

  using Function = void (*)(arb_struct *, const arb_struct *, slong);
  /// One of Arb's functions of one argument.
  Ball apply(Function F) const;
  Ball inverse() const { return apply(arb_inv); }
  Ball log() const { return apply(arb_log); }
  Ball widened(double Error) const;

  Ball &operator+=(const Ball &Other) {
    arb_add(&B, &B, &Other.B, Bits);
    return *this;
  }
  friend Ball operator+(Ball X, const Ball &Y) { return X += Y; }
  friend Ball operator-(const Ball &X, const Ball &Y);
  friend Ball operator*(const Ball &X, const Ball &Y);
  friend Ball operator*(const Ball &X, const Number &Y);

  // Each holds only if it does for every number in the ball.
  bool isZero() const { return arb_is_zero(&B) != 0; }
  bool isPositive() const { return arb_is_positive(&B) != 0; }
  bool isNegative() const { return arb_is_negative(&B) != 0; }
  bool isFinite() const { return arb_is_finite(&B) != 0; }

  /// The same ball, which need not stand for the same number.
  bool operator==(const Ball &Other) const {
    return arb_equal(&B, &Other.B) != 0;
  }

  /// The relative error is about two to this power.
  int64_t errorExponent() const { return arb_rel_error_bits(&B); }
  double toDouble() const { return arf_get_d(arb_midref(&B), ARF_RND_NEAR); }
  double lower() const;
  double upper() const;
  double radius() const { return mag_get_d(arb_radref(&B)); }
  Number middle() const;

private:
  static inline thread_local int Bits = MaxFirstBits;
  arb_struct B;
};

} // namespace checkdp::exact

#endif
