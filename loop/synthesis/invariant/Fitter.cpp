#include "loop/synthesis/invariant/Fitter.h"
#include "loop/synthesis/Limits.h"
#include <algorithm>
#include <cmath>

namespace checkdp {
namespace {

constexpr double Tolerance = 1e-8;

std::optional<Rational> simpleFraction(double Value) {
  if (!(std::fabs(Value) <= MaxFittedFactor))
    return std::nullopt;
  for (int Denominator : {1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 100})
    if (double Scaled = Value * Denominator;
        std::fabs(Scaled - std::rint(Scaled)) < Tolerance * Denominator)
      return Rational(std::rint(Scaled)) / Denominator;
  return std::nullopt;
}

} // namespace

std::optional<Rational> Fitter::fit(Term Guard, Term Quantity, Term Unit,
                                    bool MayBeUnattained) {
  const std::vector<double> &When = Seen.valuesOf(CutIndex, Guard);
  const std::vector<double> &Values = Seen.valuesOf(CutIndex, Quantity);
  const std::vector<double> &Units = Seen.valuesOf(CutIndex, Unit);
  double Largest = -HUGE_VAL, FirstUnit = 0;
  size_t Witness = 0;
  bool IsConfirmed = false, IsRepeated = false, UnitVaries = false;
  for (size_t I = 0; I < When.size(); ++I) {
    if (When[I] == 0)
      continue;
    if (Units[I] < Tolerance) {
      if (Units[I] < -Tolerance || Values[I] > Tolerance)
        return std::nullopt;
      continue;
    }
    FirstUnit = FirstUnit != 0 ? FirstUnit : Units[I];
    UnitVaries = UnitVaries || Units[I] != FirstUnit;
    double Ratio = Values[I] / Units[I];
    if (Ratio > Largest + Tolerance) {
      Largest = Ratio;
      Witness = I;
      IsConfirmed = IsRepeated = false;
    } else if (Ratio > Largest - Tolerance &&
               !Seen.areFromOneTest(CutIndex, Witness, I)) {
      IsRepeated = true;
      IsConfirmed = IsConfirmed || Units[I] != Units[Witness];
    }
  }
  if (UnitVaries ? IsConfirmed : IsRepeated)
    if (std::optional<Rational> Simple = simpleFraction(Largest))
      return Simple;
  if (!MayBeUnattained || FirstUnit == 0 || !(Largest <= MaxLooseFactor))
    return std::nullopt;
  return Rational(std::max(1.0, std::ceil(Largest - Tolerance)));
}

bool Fitter::isAlways(Term Condition) {
  const std::vector<double> &Values = Seen.valuesOf(CutIndex, Condition);
  return std::find(Values.begin(), Values.end(), 0) == Values.end();
}

} // namespace checkdp
