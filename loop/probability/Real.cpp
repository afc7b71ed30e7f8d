// Arithmetic and libm on Real.

#include "loop/probability/Real.h"
#include <algorithm>
#include <arb_hypgeom.h>
#include <cmath>

namespace checkdp::exact {
namespace {

struct UnaryFunction {
  Ball::Function Enclose = nullptr;
  /// Long doubles would round otherwise than the program does.
  double (*Native)(double) = nullptr;
};

void powerOfTwo(arb_struct *Y, const arb_struct *X, slong Bits) {
  arb_set_ui(Y, 2);
  arb_pow(Y, Y, X, Bits);
}

void cubeRoot(arb_struct *Y, const arb_struct *X, slong Bits) {
  arb_root_ui(Y, X, 3, Bits);
}

/// Empty for a function that is unknown or has two operands.
UnaryFunction unaryFunction(Math Function) {
  switch (Function) {
  case Math::Exp:
    return {arb_exp, ::exp};
  case Math::Log:
    return {arb_log, ::log};
  case Math::Sqrt:
    return {arb_sqrt, ::sqrt};
  case Math::PowerOfTwo:
    return {powerOfTwo, ::exp2};
  case Math::Cbrt:
    return {cubeRoot, ::cbrt};
  case Math::Sin:
    return {arb_sin, ::sin};
  case Math::Cos:
    return {arb_cos, ::cos};
  case Math::Tan:
    return {arb_tan, ::tan};
  case Math::Asin:
    return {arb_asin, ::asin};
  case Math::Acos:
    return {arb_acos, ::acos};
  case Math::Atan:
    return {arb_atan, ::atan};
  case Math::Asinh:
    return {arb_asinh, ::asinh};
  case Math::Acosh:
    return {arb_acosh, ::acosh};
  case Math::Atanh:
    return {arb_atanh, ::atanh};
  case Math::Erf:
    return {arb_hypgeom_erf, ::erf};
  case Math::Erfc:
    return {arb_hypgeom_erfc, ::erfc};
  case Math::Lgamma:
    return {arb_lgamma, ::lgamma};
  case Math::Tgamma:
    return {arb_gamma, ::tgamma};
  case Math::Unknown:
  case Math::Pow:
  case Math::Atan2:
  case Math::BitAnd:
  case Math::BitOr:
  case Math::BitXor:
    break;
  }
  return {};
}

std::optional<Number> bitwise(Math Function, const Number &A, const Number &B) {
  auto *Operation = Function == Math::BitAnd   ? fmpz_and
                    : Function == Math::BitOr  ? fmpz_or
                    : Function == Math::BitXor ? fmpz_xor
                                               : nullptr;
  if (!Operation || !A.isWhole() || !B.isWhole())
    return std::nullopt;
  Number Result;
  Operation(fmpq_numref(Result.raw()), fmpq_numref(A.raw()),
            fmpq_numref(B.raw()));
  return Result;
}

} // namespace

double callNatively(Math Function, double First, double Second) {
  if (auto *Native = unaryFunction(Function).Native)
    return Native(First);
  if (Function == Math::Pow)
    return std::pow(First, Second);
  if (!isBitwise(Function) || !std::isfinite(First) || !std::isfinite(Second))
    return NAN;
  return static_cast<double>(mathFunction(Function).Approximate(First, Second));
}

double Real::size() const {
  return roundedUp(std::fabs(Middle.toDouble()) + Radius);
}

Real Real::widened(double Error) const {
  Real Result = *this;
  if (Error != 0) {
    Result.Radius = roundedUp(Radius + Error) + Tiny;
    Result.Known = nullptr;
  }
  return Result;
}

std::optional<int> Real::sign() const {
  if (isExact() || std::fabs(Middle.toDouble()) > roundedUp(Radius))
    return Middle.sign();
  return std::nullopt;
}

std::optional<Number> Real::floor() const {
  Number Whole = Middle.floor();
  Number Gap = std::min(Middle - Whole, Whole + 1 - Middle);
  if (isExact() || Gap.toDouble() > roundedUp(Radius))
    return Whole;
  return std::nullopt;
}

Real::Formula Real::formula() const {
  if (isExact())
    return {Middle, 0};
  return Known ? *Known : Formula{ClosedForm::lost(), 0};
}

ClosedForm Real::closedForm() const {
  Formula F = formula();
  return F.LogFactor.isZero() ? F.Value : ClosedForm::lost();
}

void Real::explain(Formula Meaning) {
  if (auto Term = Meaning.Value.asOneTerm()) {
    const auto &[Coefficient, Exponent] = *Term;
    bool IsLog = !Meaning.LogFactor.isZero();
    if (IsLog ? Coefficient == 1 : Exponent.isZero()) {
      Middle = IsLog ? Meaning.LogFactor * Exponent : Coefficient;
      Radius = 0;
      return;
    }
  }
  if (!Meaning.Value.isLost())
    Known = std::make_shared<Formula>(std::move(Meaning));
}

Real::Formula Real::formulaOfSum(const Real &Other) const {
  Formula A = formula();
  Formula B = Other.formula();
  if (A.LogFactor.isZero() && B.LogFactor.isZero())
    return {A.Value + B.Value, 0};
  if (A.LogFactor.isZero())
    return Other.formulaOfSum(*this);
  if (Other.isExact())
    return {A.Value * ClosedForm::exp(Other.Middle / A.LogFactor), A.LogFactor};
  Number Common = gcd(A.LogFactor, B.LogFactor);
  auto First = (A.LogFactor / Common).toInteger();
  auto Second = (B.LogFactor / Common).toInteger();
  if (B.LogFactor.isZero() || !First || !Second)
    return {ClosedForm::lost(), 0};
  return {A.Value.power(*First) * B.Value.power(*Second), Common};
}

Real::Formula Real::formulaOfProduct(const Real &Other) const {
  if (isExact())
    return Other.formulaOfProduct(*this);
  Formula A = formula();
  if (!A.LogFactor.isZero() && Other.isExact())
    return {A.Value, A.LogFactor * Other.Middle};
  return {closedForm() * Other.closedForm(), 0};
}

Real operator+(const Real &A, const Real &B) {
  Real Sum;
  Sum.Middle = A.Middle + B.Middle;
  Sum.Native = A.Native + B.Native;
  if (A.isExact() && B.isExact())
    return Sum;
  Sum.Radius = roundedUp(A.Radius + B.Radius);
  if (A.Known || B.Known)
    Sum.explain(A.formulaOfSum(B));
  return Sum;
}

Real operator*(const Real &A, const Real &B) {
  Real Product;
  Product.Middle = A.Middle * B.Middle;
  Product.Native = A.Native * B.Native;
  auto IsZero = [](const Real &X) { return X.isExact() && X.Middle.isZero(); };
  if ((A.isExact() && B.isExact()) || IsZero(A) || IsZero(B))
    return Product;
  Product.Radius = roundedUp(A.size() * B.Radius + B.size() * A.Radius) + Tiny;
  if (A.Known || B.Known)
    Product.explain(A.formulaOfProduct(B));
  return Product;
}

std::optional<Number> Real::ratioOfLogarithms(const Real &Divisor) const {
  if (!Known || !Divisor.Known || Known->LogFactor.isZero() ||
      Divisor.Known->LogFactor.isZero())
    return std::nullopt;
  auto Power = Known->Value.asOneTerm(),
       Base = Divisor.Known->Value.asOneTerm();
  if (!Power || !Base || !Power->second.isZero() || !Base->second.isZero())
    return std::nullopt;
  // The approximations only suggest the exponent.
  Number Factor = Known->LogFactor / Divisor.Known->LogFactor;
  std::optional<int64_t> Exponent =
      (Middle / Divisor.Middle / Factor + Number(1) / 2).floor().toInteger();
  if (!Exponent || std::abs(*Exponent) > MaxExactPower ||
      Base->first.power(std::abs(*Exponent)) !=
          (*Exponent < 0 ? 1 / Power->first : Power->first))
    return std::nullopt;
  return Factor * *Exponent;
}

std::optional<Real> Real::dividedBy(const Real &Divisor) const {
  if (Divisor.sign().value_or(0) == 0)
    return std::nullopt;
  Real Inverse(1 / Divisor.Middle);
  if (!Divisor.isExact()) {
    Ball::Precision Guard(2 * MaxIrrationalBits);
    Inverse.Radius = Divisor.enclosure().inverse().radius() + Tiny;
    Inverse.explain({Divisor.closedForm().inverse(), 0});
  }
  std::optional<Number> Exact = ratioOfLogarithms(Divisor);
  Real Quotient = Exact ? Real(*Exact) : *this * Inverse;
  Quotient.Native = Native / Divisor.Native;
  return Quotient;
}

std::optional<Real> Real::enclosed(const Ball &Value, double Native) {
  double Size = std::fabs(Value.toDouble());
  if (!Value.isFinite() || Size > MaxIrrational ||
      (Size < MaxVanishing && !Value.isZero()))
    return std::nullopt;
  Real Result(Value.middle());
  Result.Radius = Value.radius();
  Result.Native = Native;
  return Result;
}

std::optional<Real> Real::callUnary(Math Function) const {
  UnaryFunction F = unaryFunction(Function);
  if (!F.Enclose)
    return std::nullopt;
  if (Function == Math::Exp && enclosure().upper() <= MaxVanishingExponent) {
    Real Vanishing = Real().widened(MaxVanishing);
    Vanishing.Native = std::exp(Native);
    return Vanishing;
  }
  auto Result = enclosed(enclosure().apply(F.Enclose), F.Native(Native));
  if (!Result || Result->isExact())
    return Result;
  Formula Argument = formula();
  int64_t Power = Argument.LogFactor.toInteger().value_or(0);
  if (Function == Math::Log)
    Result->explain({closedForm(), 1});
  else if (Function == Math::Exp && isExact())
    Result->explain({ClosedForm::exp(Middle), 0});
  else if (Function == Math::Exp && Power != 0)
    Result->explain({Argument.Value.power(Power), 0});
  return Result;
}

std::optional<Real> Real::raisedTo(const Real &Exponent) const {
  std::optional<Real> Result;
  auto Whole = Exponent.isExact() ? Exponent.Middle.toInteger() : std::nullopt;
  if (Whole && std::abs(*Whole) <= MaxExactPower &&
      std::abs(*Whole) * static_cast<int64_t>(Middle.bits()) <=
          MaxExactPowerBits) {
    Real Power = 1;
    for (int64_t I = 0; I < std::abs(*Whole); ++I)
      Power = Power * *this;
    Result = *Whole < 0 ? Real(1).dividedBy(Power) : Power;
  } else if (Exponent.isExact() && Exponent.Middle * 2 == 1) {
    Result = callUnary(Math::Sqrt);
  } else if (auto Log = callUnary(Math::Log)) {
    Result = (*Log * Exponent).callUnary(Math::Exp);
  }
  if (Result)
    Result->Native = std::pow(Native, Exponent.Native);
  return Result;
}

std::optional<Real> Real::call(Math Function, std::span<const Real> Arguments) {
  Ball::Precision Guard(MaxIrrationalBits);
  if (Arguments.size() == 1)
    return Arguments[0].callUnary(Function);
  if (Arguments.size() != 2)
    return std::nullopt;
  if (Function == Math::Pow)
    return Arguments[0].raisedTo(Arguments[1]);
  if (!Arguments[0].isExact() || !Arguments[1].isExact())
    return std::nullopt;
  return bitwise(Function, Arguments[0].Middle, Arguments[1].Middle);
}

} // namespace checkdp::exact
