// Quotients of sums of `c * exp(r)` with rational c and r. Every probability
// that has rational parameters is one, so equalities between such
// probabilities are decided by algebra and never by a tolerance.

#ifndef CHECKDP_LOOP_PROBABILITY_CLOSEDFORM_H
#define CHECKDP_LOOP_PROBABILITY_CLOSEDFORM_H

#include "loop/probability/Number.h"
#include <map>

namespace checkdp::exact {

class ClosedForm {
public:
  ClosedForm() = default;
  ClosedForm(const Number &Value);
  static ClosedForm exp(const Number &Exponent);

  /// A form that has grown too large is lost, and so is all that uses it.
  static ClosedForm lost();
  bool isLost() const { return IsLost; }

  bool isZero() const { return !IsLost && Numerator.empty(); }
  /// c and r, if this is `c * exp(r)`.
  std::optional<std::pair<Number, Number>> asOneTerm() const;

  /// Whether they are written alike.
  bool operator==(const ClosedForm &) const = default;

  ClosedForm inverse() const;
  ClosedForm power(int64_t Exponent) const;
  ClosedForm &operator+=(const ClosedForm &Other);
  friend ClosedForm operator+(ClosedForm A, const ClosedForm &B) {
    return A += B;
  }
  friend ClosedForm operator-(const ClosedForm &A, const ClosedForm &B) {
    return A + B * Number(-1);
  }
  friend ClosedForm operator*(const ClosedForm &A, const ClosedForm &B);

private:
  /// Coefficients, none of them zero, by exponent.
  using Sum = std::map<Number, Number>;

  void multiplyNumerator(const Sum &Factor);
  void extendDenominator(const std::map<Sum, unsigned> &Wanted);
  void addTerm(const Number &Exponent, const Number &Coefficient);

  Sum Numerator;
  /// Factors whose first term is 1, with their powers. Kept apart so that
  /// adding many fractions does not multiply their denominators.
  std::map<Sum, unsigned> Denominator;
  bool IsLost = false;
};

} // namespace checkdp::exact

#endif
