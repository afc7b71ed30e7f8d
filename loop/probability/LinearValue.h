// A value once every choice that it depends on has been made: a linear form in
// the variables of a region, or a simple function of such values.

#ifndef CHECKDP_LOOP_PROBABILITY_LINEARVALUE_H
#define CHECKDP_LOOP_PROBABILITY_LINEARVALUE_H

#include "loop/probability/ExprPool.h"
#include "loop/probability/NoiseRegion.h"

namespace checkdp::exact {

struct Curve;

/// How the double that a program computes stands to the real value.
enum class Rounding {
  None,     ///< They are equal.
  Once,     ///< It is the double that is nearest to the real value.
  Repeated, ///< Nothing is known without looking at the computation.
};

/// `Constant + Sum`, or `Constant + Bend`. The constant's radius bounds the
/// error of the whole value, as long as the draws are typical.
struct LinearValue {
  Real Constant;
  LinearForm Sum;
  std::shared_ptr<const Curve> Bend;
  /// The expression that computes it, past any selects; None for a value that
  /// the program does not compute.
  Expr Source;
  Rounding Error = Rounding::Repeated;

  bool isConstant() const { return Sum.empty() && !Bend; }
  bool mayDrift() const { return Error == Rounding::Repeated; }
};

/// `Scale` times `Inner / Divisor`, `floor(Inner)` or `Function(Inner)`.
struct Curve {
  Operator Kind; ///< Divide, Floor or Call.
  LinearValue Inner, Divisor;
  Math Function = Math::Unknown; ///< Exp, Log or Sqrt.
  Real Scale = 1;
};

/// The argument at which exp, log or sqrt has that value, if it can be found.
std::optional<Real> preimage(Math Function, const Real &Value);

/// Bounds the absolute value of a form when draws are typical.
double sizeOf(const LinearForm &Sum, std::span<const Variable> Variables);

LinearValue scaled(const LinearValue &Value, const Real &Factor,
                   std::span<const Variable> Variables);

/// `A + Sign * B`, unless a curve meets something that is not constant.
std::optional<LinearValue> combined(const LinearValue &A, int Sign,
                                    const LinearValue &B);

} // namespace checkdp::exact

#endif
