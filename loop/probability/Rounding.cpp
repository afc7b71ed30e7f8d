// IEEE 754 gives the nearest double for +, -, *, / and sqrt of exact operands,
// and that is the result itself if a double can hold it.

#include "loop/probability/Rounding.h"
#include "llvm/Support/ErrorHandling.h"
#include <bit>
#include <limits>

namespace checkdp::exact {
namespace {

constexpr int DoubleBits = std::numeric_limits<double>::digits;

bool isDyadic(const Number &Value) {
  return Value.isSmall() && std::has_single_bit(uint64_t(Value.raw()->den));
}

/// Whether a double holds each value that typical draws give.
bool fitsDouble(const LinearValue &Value, std::span<const Variable> Variables) {
  if (Value.Bend || !isWhole(Value.Sum, Variables) || !Value.Constant.isExact())
    return false;
  Number Grid = gcd(1, Value.Constant.middle());
  for (const auto &Entry : Value.Sum)
    Grid = gcd(Grid, Entry.second);
  double Size = Value.Constant.size() + sizeOf(Value.Sum, Variables);
  return isDyadic(Grid) && Size < std::ldexp(Grid.toDouble(), DoubleBits);
}

bool isExactConstant(const LinearValue &Value) {
  return Value.isConstant() && Value.Error == Rounding::None;
}

bool isExactZero(const LinearValue &Value) {
  return isExactConstant(Value) && Value.Constant.middle().isZero();
}

/// Whether multiplying by it changes only the sign and the exponent.
bool isPowerOfTwo(const LinearValue &Value) {
  int Exponent = 0;
  return isExactConstant(Value) &&
         std::fabs(std::frexp(Value.Constant.middle().toDouble(), &Exponent)) ==
             0.5;
}

} // namespace

LinearValue literal(const Real &Value, Expr Source) {
  LinearValue Result = {.Constant = Value, .Source = Source};
  const Number &Middle = Value.middle();
  if (Value.isExact() && Middle.bits() <= DoubleBits &&
      Value.native() == Middle.toDouble())
    Result.Error = isDyadic(Middle) ? Rounding::None : Rounding::Once;
  return Result;
}

Rounding roundingOf(const ExprNode &N, const LinearValue &Left,
                    const LinearValue &Right, const LinearValue &Result,
                    std::span<const Variable> Variables) {
  if (N.IsInteger)
    return Rounding::None;
  switch (N.Kind) {
  case Operator::Add:
  case Operator::Subtract:
    if (isExactZero(Left) || isExactZero(Right))
      return isExactZero(Left) ? Right.Error : Left.Error;
    break;
  case Operator::Multiply:
    if (isExactZero(Left) || isExactZero(Right))
      return Rounding::None;
    if (isPowerOfTwo(Left))
      return Right.Error;
    [[fallthrough]];
  case Operator::Divide:
    if (isPowerOfTwo(Right))
      return Left.Error;
    break;
  case Operator::Call:
    return N.Function == Math::Sqrt && Left.Error == Rounding::None
               ? Rounding::Once
               : Rounding::Repeated;
  // A draw is whatever double the sampler returns. The others give whole
  // numbers, and their own ties are checked.
  case Operator::Draw:
  case Operator::Floor:
  case Operator::Less:
  case Operator::AtMost:
  case Operator::Equal:
    return Rounding::None;
  case Operator::Select:
  case Operator::Free:
  case Operator::Unknown:
    llvm_unreachable("such a node has no value of its own");
  }
  if (Left.Error != Rounding::None || Right.Error != Rounding::None)
    return Rounding::Repeated;
  return fitsDouble(Result, Variables) ? Rounding::None : Rounding::Once;
}

} // namespace checkdp::exact
