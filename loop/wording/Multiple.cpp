#include "loop/wording/Multiple.h"
#include "pass/print/Describe.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"
#include <climits>

using llvm::StringRef;

namespace checkdp {
namespace {

std::string literal(const Rational &Value, bool MustBeReal) {
  bool NeedsPoint = isWhole(Value) && (MustBeReal || Value > INT_MAX);
  return describe(Value) + (NeedsPoint ? ".0" : "");
}

/// A short decimal with no suffix, which a double and `describe` both keep.
std::optional<Rational> asNumber(StringRef Text) {
  double Value = 0;
  if (!llvm::Regex(R"(^(0|[1-9][0-9]{0,5})(\.[0-9]{0,4})?$)").match(Text) ||
      !llvm::to_float(Text, Value))
    return std::nullopt;
  return simplestFraction(Value);
}

bool isParameter(const ClaimSpec &Claim, StringRef Text) {
  return llvm::any_of(Claim.Parameters,
                      [&](const VariableSpec &P) { return P.Name == Text; });
}

std::string multiply(const ClaimSpec &Claim, const Rational &Factor,
                     const ClaimArithmetic &Computed) {
  StringRef Text = Claim.Claim.Text;
  if (std::optional<Rational> Number = asNumber(Text))
    return literal(Factor * *Number, /*MustBeReal=*/false);
  bool MayOverflow =
      Computed.IsInteger ||
      Computed.Constant.value_or(0) * nearestDouble(Factor) > INT_MAX;
  if (Computed.IsSimple && isParameter(Claim, Text))
    return literal(Factor, MayOverflow) + " * " + Text.str();
  // A leading number takes up the factor: "4 * eps", and not "2 * (2 * eps)".
  auto [Left, Right] = Text.split('*');
  std::optional<Rational> Leading = asNumber(Left.trim());
  if (Leading && Computed.IsSimple && isParameter(Claim, Right.trim())) {
    Rational Product = Factor * *Leading;
    return (Product == 1 ? "" : literal(Product, MayOverflow) + " * ") +
           Right.trim().str();
  }
  return literal(Factor, MayOverflow) + " * (" + Text.str() + ")";
}

} // namespace

ProvedMultiple describeMultiple(const ClaimSpec &Claim, const Rational &Factor,
                                const ClaimArithmetic &Computed) {
  assert(Factor >= 0 && "a privacy level is never negative");
  if (Factor == 1)
    return {1, Claim.Claim.Text};
  return {nearestDouble(Factor), multiply(Claim, Factor, Computed)};
}

} // namespace checkdp
