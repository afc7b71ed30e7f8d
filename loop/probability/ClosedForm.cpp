// Arithmetic on ClosedForm.

#include "loop/probability/ClosedForm.h"
#include "loop/probability/Limits.h"

namespace checkdp::exact {

ClosedForm::ClosedForm(const Number &Value) { addTerm(0, Value); }

ClosedForm ClosedForm::exp(const Number &Exponent) {
  ClosedForm Result;
  Result.addTerm(Exponent, 1);
  return Result;
}

ClosedForm ClosedForm::lost() {
  ClosedForm Result;
  Result.IsLost = true;
  return Result;
}

std::optional<std::pair<Number, Number>> ClosedForm::asOneTerm() const {
  if (isZero())
    return std::pair<Number, Number>();
  if (IsLost || !Denominator.empty() || Numerator.size() != 1)
    return std::nullopt;
  return std::pair(Numerator.begin()->second, Numerator.begin()->first);
}

void ClosedForm::addTerm(const Number &Exponent, const Number &Coefficient) {
  Number &Slot = Numerator[Exponent];
  Slot = Slot + Coefficient;
  if (Slot.isZero())
    Numerator.erase(Exponent);
}

void ClosedForm::multiplyNumerator(const Sum &Factor) {
  Sum Old = std::exchange(Numerator, {});
  IsLost = IsLost || Old.size() * Factor.size() > MaxFormulaTerms;
  if (IsLost)
    return;
  for (const auto &[Exponent, Coefficient] : Old)
    for (const auto &[OtherExponent, OtherCoefficient] : Factor)
      addTerm(Exponent + OtherExponent, Coefficient * OtherCoefficient);
}

void ClosedForm::extendDenominator(const std::map<Sum, unsigned> &Wanted) {
  for (const auto &[Factor, Power] : Wanted)
    for (unsigned &Held = Denominator[Factor]; Held < Power; ++Held)
      multiplyNumerator(Factor);
}

ClosedForm ClosedForm::inverse() const {
  if (IsLost || Numerator.empty())
    return lost();
  const auto &[FirstExponent, FirstCoefficient] = *Numerator.begin();
  ClosedForm Result;
  Result.addTerm(-FirstExponent, 1 / FirstCoefficient);
  ClosedForm Monic = Result;
  Monic.multiplyNumerator(Numerator);
  if (Monic.IsLost)
    return lost();
  for (const auto &[Factor, Power] : Denominator)
    for (unsigned I = 0; I < Power; ++I)
      Result.multiplyNumerator(Factor);
  if (Numerator.size() > 1)
    Result.Denominator[Monic.Numerator] = 1;
  return Result;
}

ClosedForm ClosedForm::power(int64_t Exponent) const {
  if (Exponent < 0)
    return inverse().power(-Exponent);
  if (Exponent > MaxFormulaPower)
    return lost();
  return Exponent == 0 ? Number(1) : *this * power(Exponent - 1);
}

ClosedForm &ClosedForm::operator+=(const ClosedForm &Other) {
  ClosedForm Addend = Other;
  extendDenominator(Addend.Denominator);
  Addend.extendDenominator(Denominator);
  IsLost = IsLost || Addend.IsLost;
  for (const auto &[Exponent, Coefficient] : Addend.Numerator)
    addTerm(Exponent, Coefficient);
  return *this;
}

ClosedForm operator*(const ClosedForm &A, const ClosedForm &B) {
  ClosedForm Result = A;
  Result.IsLost = A.IsLost || B.IsLost;
  Result.multiplyNumerator(B.Numerator);
  for (const auto &[Factor, Power] : B.Denominator)
    Result.Denominator[Factor] += Power;
  return Result;
}

} // namespace checkdp::exact
