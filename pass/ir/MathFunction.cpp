#include "pass/ir/MathFunction.h"
#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <functional>

namespace checkdp {
namespace {

using Wide = long double;

template <Wide (*Function)(Wide)> Wide unary(Wide X, Wide) {
  return Function(X);
}

template <typename Operator> Wide bitwise(Wide X, Wide Y) {
  auto Bits = [](Wide Value) {
    constexpr Wide Largest = 0x1p100L;
    return std::fabs(Value) < Largest ? __int128_t(Value) : 0;
  };
  return Wide(Operator()(Bits(X), Bits(Y)));
}

constexpr MathFunction Table[] = {
    {Math::Exp, "exp", 1, Sort::Real, unary<expl>},
    {Math::Log, "log", 1, Sort::Real, unary<logl>},
    {Math::Sqrt, "sqrt", 1, Sort::Real, unary<sqrtl>},
    {Math::Cbrt, "cbrt", 1, Sort::Real, unary<cbrtl>},
    {Math::Pow, "pow", 2, Sort::Real, powl},
    {Math::Sin, "sin", 1, Sort::Real, unary<sinl>},
    {Math::Cos, "cos", 1, Sort::Real, unary<cosl>},
    {Math::Tan, "tan", 1, Sort::Real, unary<tanl>},
    {Math::Asin, "asin", 1, Sort::Real, unary<asinl>},
    {Math::Acos, "acos", 1, Sort::Real, unary<acosl>},
    {Math::Atan, "atan", 1, Sort::Real, unary<atanl>},
    {Math::Atan2, "atan2", 2, Sort::Real, atan2l},
    {Math::Asinh, "asinh", 1, Sort::Real, unary<asinhl>},
    {Math::Acosh, "acosh", 1, Sort::Real, unary<acoshl>},
    {Math::Atanh, "atanh", 1, Sort::Real, unary<atanhl>},
    {Math::Erf, "erf", 1, Sort::Real, unary<erfl>},
    {Math::Erfc, "erfc", 1, Sort::Real, unary<erfcl>},
    {Math::Lgamma, "lgamma", 1, Sort::Real, unary<lgammal>},
    {Math::Tgamma, "tgamma", 1, Sort::Real, unary<tgammal>},
    {Math::BitAnd, "and", 2, Sort::Int, bitwise<std::bit_and<>>},
    {Math::BitOr, "or", 2, Sort::Int, bitwise<std::bit_or<>>},
    {Math::BitXor, "xor", 2, Sort::Int, bitwise<std::bit_xor<>>},
    {Math::PowerOfTwo, "pow2", 1, Sort::Int, unary<exp2l>},
};

} // namespace

std::span<const MathFunction> allMathFunctions() { return Table; }

const MathFunction &mathFunction(Math Kind) {
  const MathFunction *Row = std::ranges::find(Table, Kind, &MathFunction::Kind);
  assert(Row != std::end(Table) && "a function has no row");
  return *Row;
}

Math mathNamed(std::string_view Name) {
  const MathFunction *Row = std::ranges::find(Table, Name, &MathFunction::Name);
  return Row == std::end(Table) ? Math::Unknown : Row->Kind;
}

} // namespace checkdp
