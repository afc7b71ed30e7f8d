// Arithmetic on linear values.

#include "loop/probability/LinearValue.h"
#include <cmath>

namespace checkdp::exact {
namespace {

std::shared_ptr<const Curve> scaled(const std::shared_ptr<const Curve> &Bend,
                                    const Real &Factor) {
  if (!Bend || Factor.sign() == 0)
    return nullptr;
  auto Result = std::make_shared<Curve>(*Bend);
  Result->Scale = Result->Scale * Factor;
  return Result;
}

} // namespace

std::optional<Real> preimage(Math Function, const Real &Value) {
  if (Function == Math::Sqrt)
    return Value * Value;
  assert(Function == Math::Exp || Function == Math::Log);
  return Value.call(Function == Math::Exp ? Math::Log : Math::Exp);
}

double sizeOf(const LinearForm &Sum, std::span<const Variable> Variables) {
  double Size = 0;
  for (const auto &[X, Coefficient] : Sum)
    Size += std::fabs(Coefficient.toDouble()) * Variables[X].Size;
  return roundedUp(Size);
}

LinearValue scaled(const LinearValue &Value, const Real &Factor,
                   std::span<const Variable> Variables) {
  double Error =
      Factor.isExact() ? 0 : Factor.radius() * sizeOf(Value.Sum, Variables);
  return {(Value.Constant * Factor).widened(Error),
          addMultiple({}, Factor.middle(), Value.Sum),
          scaled(Value.Bend, Factor)};
}

std::optional<LinearValue> combined(const LinearValue &A, int Sign,
                                    const LinearValue &B) {
  if ((A.Bend && !B.isConstant()) || (B.Bend && !A.isConstant()))
    return std::nullopt;
  return LinearValue{
      Sign > 0 ? A.Constant + B.Constant : A.Constant - B.Constant,
      addMultiple(A.Sum, Sign, B.Sum), B.Bend ? scaled(B.Bend, Sign) : A.Bend};
}

} // namespace checkdp::exact
