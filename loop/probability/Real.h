// A number that a run computes without noise. It is rational until libm makes
// it irrational; from then on it is a close rational with a bound on the error.

#ifndef CHECKDP_LOOP_PROBABILITY_REAL_H
#define CHECKDP_LOOP_PROBABILITY_REAL_H

#include "loop/probability/Ball.h"
#include "loop/probability/ClosedForm.h"
#include "pass/ir/MathFunction.h"
#include <memory>
#include <span>

namespace checkdp::exact {

class Real {
public:
  Real() = default;
  Real(Number Value) : Middle(std::move(Value)), Native(Middle.toDouble()) {}
  Real(int Value) : Middle(Value), Native(Value) {}

  const Number &middle() const { return Middle; }
  double radius() const { return Radius; }
  bool isExact() const { return Radius == 0; }
  /// What the same operations give in double precision.
  double native() const { return Native; }
  /// An upper bound on the absolute value.
  double size() const;
  Ball enclosure() const { return Ball(Middle).widened(Radius); }
  /// Lost when it is not known.
  ClosedForm closedForm() const;
  Real widened(double Error) const;

  // These give nothing when the error leaves the answer open.
  std::optional<int> sign() const;
  std::optional<Number> floor() const;
  /// Gives nothing for zero as well.
  std::optional<Real> dividedBy(const Real &Divisor) const;

  friend Real operator+(const Real &A, const Real &B);
  friend Real operator-(const Real &A, const Real &B) { return A + B * -1; }
  friend Real operator*(const Real &A, const Real &B);

  /// An Op::Pure function. Nothing when it is not known, or not defined there.
  static std::optional<Real> call(Math Function,
                                  std::span<const Real> Arguments);
  std::optional<Real> call(Math Function) const {
    return call(Function, {this, 1});
  }

private:
  /// `Value`, or `LogFactor * log(Value)` when LogFactor is not zero.
  struct Formula {
    ClosedForm Value;
    Number LogFactor;
  };

  static std::optional<Real> enclosed(const Ball &Value, double Native);
  Formula formula() const;
  Formula formulaOfSum(const Real &Other) const;
  Formula formulaOfProduct(const Real &Other) const;
  /// Records what an inexact value is, which may show it to be rational.
  void explain(Formula Meaning);
  /// The quotient, if it is of the form `c * log(b^k) / log(b)` with k whole.
  std::optional<Number> ratioOfLogarithms(const Real &Divisor) const;
  std::optional<Real> callUnary(Math Function) const;
  std::optional<Real> raisedTo(const Real &Exponent) const;

  Number Middle;
  double Radius = 0;
  double Native = 0;
  std::shared_ptr<const Formula> Known;
};

/// Positive, and clear of the range in which doubles underflow.
inline constexpr double Tiny = 1e-300;

/// A bound computed in doubles, pushed past their rounding errors.
inline double roundedUp(double Bound) {
  constexpr double ManyRoundings = 1e-12;
  return Bound * (1 + ManyRoundings);
}

/// An Op::Pure function in double precision; NaN when it is not known.
double callNatively(Math Function, double First, double Second);

} // namespace checkdp::exact

#endif
