#include "pass/lower/models/MathLibrary.h"
#include "pass/lower/Limits.h"
#include "llvm/IR/Constants.h"
#include <cmath>

using namespace llvm;

namespace checkdp {
namespace {

Value *roundAway(Folder &Out, Value *X) {
  Value *Half = Out.real(0.5);
  return Out.op(Op::Select, {Out.isNegative(X),
                             Out.negate(Out.op(Op::Floor, Out.sub(Half, X))),
                             Out.op(Op::Floor, Out.add(X, Half))});
}

Value *roundToEven(Folder &Out, Value *X) {
  Value *Raised = Out.add(X, Out.real(0.5));
  Value *Whole = Out.op(Op::Floor, Raised);
  return Out.op(Op::Select,
                {Out.equal(Out.toReal(Whole), Raised),
                 Out.sub(Whole, Out.wrap(Whole, {1, false})), Whole});
}

/// An Int, or null.
Value *expandRounding(Folder &Out, StringRef Name, Value *X) {
  if (Name == "floor" || Name == "trunc")
    return Out.op(Name == "floor" ? Op::Floor : Op::Trunc, X);
  if (Name == "ceil")
    return Out.negate(Out.op(Op::Floor, Out.negate(X)));
  if (is_contained({"round", "lround", "llround"}, Name))
    return roundAway(Out, X);
  if (is_contained({"rint", "lrint", "llrint", "nearbyint", "roundeven"}, Name))
    return roundToEven(Out, X);
  return nullptr;
}

Value *power(Folder &Out, Value *Base, Value *Exponent) {
  std::optional<Rational> Count = numberIn(Exponent);
  if (Count == Rational(1, 2))
    return Out.call(Math::Sqrt, finiteFor(Out, "pow", Base));
  int Limit =
      isa<Constant>(Base) ? lower::MaxFoldedExponent : lower::MaxSpeltExponent;
  if (!Count || !isWhole(*Count) || abs(*Count) > Limit)
    return Out.call(Math::Pow, {Base, Exponent});
  Value *Product = Out.real(1);
  for (int I = 0; I < abs(*Count); ++I)
    Product = Out.mul(Product, Base);
  return *Count < 0 ? Out.div(Out.real(1), Product) : Product;
}

Value *expandHyperbolic(Folder &Out, StringRef Name, Value *X) {
  Value *Up = Out.call(Math::Exp, X), *Down = Out.div(Out.real(1), Up);
  Value *Odd = Out.sub(Up, Down), *Even = Out.add(Up, Down);
  return Out.div(Name == "cosh" ? Even : Odd,
                 Name == "tanh" ? Even : Out.real(2));
}

Value *expandUnary(Folder &Out, StringRef Name, Value *X) {

  if (Name == "fabs")
    return Out.magnitude(X);
  if (Name == "expm1")
    return Out.sub(Out.call(Math::Exp, X), Out.real(1));
  if (Name == "log1p")
    return Out.call(Math::Log, Out.add(Out.real(1), X));
  Value *Base = Out.real(Name.ends_with("2") ? 2 : 10);
  if (Name == "exp2" || Name == "exp10")
    return power(Out, Base, X);
  if (Name == "log2" || Name == "log10")
    return Out.op(Op::Div, {Out.call(Math::Log, X), Out.call(Math::Log, Base)});
  if (is_contained({"sinh", "cosh", "tanh"}, Name))
    return expandHyperbolic(Out, Name, finiteFor(Out, Name, X));
  Value *Whole = expandRounding(Out, Name, X);
  return Whole ? roundedAs(Out, Whole, X) : nullptr;
}

Value *expandBinary(Folder &Out, StringRef Name, Value *X, Value *Y) {
  bool IsMax = Name == "fmax" || Name == "maxnum";
  if (IsMax || Name == "fmin" || Name == "minnum") {
    Value *IsBeaten = IsMax ? Out.less(X, Y) : Out.less(Y, X);
    return Out.select(Out.either(IsBeaten, comesFromNaN(Out, X)), Y, X);
  }
  if (Name == "fdim")
    return Out.op(Op::Select,
                  {Out.op(Op::Le, {X, Y}), Out.real(0), Out.sub(X, Y)});
  if (Name == "copysign") {
    Value *Size = Out.magnitude(X);
    return Out.op(Op::Select, {hasSignBit(Out, Y), Out.negate(Size), Size});
  }
  if (Name == "fmod" || Name == "remainder") {
    X = finiteFor(Out, Name, X);
    Value *Times =
        expandRounding(Out, Name == "fmod" ? "trunc" : "rint", Out.div(X, Y));
    return Out.op(Op::Select, {classify(Out, Y, fcInf), X,
                               Out.sub(X, Out.mul(Y, Out.toReal(Times)))});
  }
  if (Name == "pow" || Name == "powi")
    return power(Out, X, Y);
  if (Name == "ldexp" || Name == "scalbn")
    return Out.mul(X, power(Out, Out.real(2), Y));
  if (Name == "hypot") {
    X = finiteFor(Out, Name, X);
    Y = finiteFor(Out, Name, Y);
    return Out.call(Math::Sqrt,
                    Out.op(Op::Add, {Out.mul(X, X), Out.mul(Y, Y)}));
  }
  return nullptr;
}

} // namespace

Value *expandMath(Folder &Out, StringRef Name, ArrayRef<Value *> In) {
  // The solvers see those of the table as they are, but some powers are
  // simpler.
  if (Math Kind = mathNamed(Name); Kind != Math::Unknown && Kind != Math::Pow) {
    const MathFunction &Row = mathFunction(Kind);
    return Row.Type == Sort::Real && Row.Arity == In.size() ? Out.call(Kind, In)
                                                            : nullptr;
  }
  if (In.size() == 3 && (Name == "fma" || Name == "fmuladd"))
    return Out.add(Out.op(Op::Mul, In.drop_back()), In.back());
  if (In.size() == 2)
    return expandBinary(Out, Name, In.front(), In.back());
  return In.size() == 1 ? expandUnary(Out, Name, In.front()) : nullptr;
}

Value *hasSignBit(Folder &Out, Value *X) {
  if (auto *Fixed = dyn_cast<ConstantFP>(X))
    return Out.boolean(Fixed->isNegative());
  // The model keeps no sign for a NaN that is not a constant.
  return Out.op(Op::Select,
                {comesFromNaN(Out, X), Out.create({Op::Unset, Sort::Bool}),
                 Out.isNegative(X)});
}

Value *classify(Folder &Out, Value *X, FPClassTest Classes) {
  Value *Zero = Out.real(0);
  Value *Above = isInfinite(Out, X, false), *Below = isInfinite(Out, X, true);
  if ((Classes & fcFinite) == fcFinite)
    return Out.invert(classify(Out, X, ~Classes));
  // No real number is too small to be normal.
  const std::pair<FPClassTest, Value *> Parts[] = {
      {fcNan, isNaN(Out, X)},
      {fcPosInf, Above},
      {fcNegInf, Below},
      {fcZero, Out.equal(X, Zero)},
      {fcPosNormal, Out.op(Op::And, {Out.less(Zero, X), Out.invert(Above)})},
      {fcNegNormal, Out.op(Op::And, {Out.less(X, Zero), Out.invert(Below)})}};
  Value *Holds = Out.boolean(false);
  for (auto [Class, Test] : Parts)
    if (Classes & Class)
      Holds = Out.either(Holds, Test);
  return Holds;
}

} // namespace checkdp
