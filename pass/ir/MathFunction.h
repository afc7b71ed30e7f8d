// The functions of Op::Pure that have a meaning. One with any other name is an
// unknown function of its operands.

#ifndef CHECKDP_PASS_IR_MATHFUNCTION_H
#define CHECKDP_PASS_IR_MATHFUNCTION_H

#include "pass/ir/Op.h"
#include <span>
#include <string_view>

namespace checkdp {

enum class Math {
  Unknown,
  // Those of <math.h>, on reals.
  Exp,
  Log,
  Sqrt,
  Cbrt,
  Pow,
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
  Atan2,
  Asinh,
  Acosh,
  Atanh,
  Erf,
  Erfc,
  Lgamma,
  Tgamma,
  // On integers in two's complement.
  BitAnd,
  BitOr,
  BitXor,
  PowerOfTwo, ///< For a shift by a variable.
};

struct MathFunction {
  Math Kind;
  std::string_view Name; ///< As in IR, and in <math.h> for those on reals.
  unsigned Arity;
  Sort Type; ///< Of the operands and of the result.
  /// The value in floating point. A unary function ignores the second operand.
  long double (*Approximate)(long double, long double);
};

/// One for each kind but Unknown.
std::span<const MathFunction> allMathFunctions();
const MathFunction &mathFunction(Math Kind);
Math mathNamed(std::string_view Name);

inline bool isBitwise(Math Kind) {
  return Kind == Math::BitAnd || Kind == Math::BitOr || Kind == Math::BitXor;
}

} // namespace checkdp

#endif
