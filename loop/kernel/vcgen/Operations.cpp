// The meaning of model IR's arithmetic, as terms.

#include "loop/kernel/vcgen/Encoder.h"
#include "pass/ir/Limits.h"

namespace checkdp {
namespace {

Term truncate(Terms &T, Term A) {
  Term Down = T.floor(A);
  if (Down == A)
    return A;
  Term Up = T.scale(T.floor(T.scale(A, -1)), -1);
  return T.ite(T.atMost(T.number(0), A), Down, Up);
}

Term divide(Terms &T, Term A, Term B) {
  Term IsZero = T.equal(B, T.number(0)), Quotient = T.multiply(A, T.inverse(B));
  return IsZero->isFalse() ? Quotient
                           : T.ite(IsZero, T.apply(Op::Div, {A}), Quotient);
}

Term divideWhole(Terms &T, Op Code, Term A, Term B) {
  if (!B->isNumber() || B->isZero())
    return T.apply(Code, {A, B});
  Term Quotient = truncate(T, T.scale(A, 1 / B->Constant));
  return Code == Op::Quot ? Quotient
                          : T.subtract(A, T.scale(Quotient, B->Constant));
}

/// The case in which the value does wrap is left to a WrapLemma.
Term wrap(Terms &T, Term Value, IntRange Range) {
  if (Value->isNumber())
    return T.wrapExactly(Value, Range);
  return T.ite(T.fits(Value, Range), Value,
               T.apply(Op::Wrap, {Value, T.number(Range.id())}));
}

Term call(Terms &T, const Expression<Term> &O) {
  std::vector<Term> Args(O.Operands.begin(), O.Operands.end());
  if (O.math() == Math::Unknown)
    return T.apply(O.Callee.str(), O.Type, Args);
  if (Term Shift = Args.front(); O.math() == Math::PowerOfTwo &&
                                 Shift->isNumber() && Shift->Constant >= 0 &&
                                 Shift->Constant <= MaxConstantBits)
    return T.number(mpz_class(1) << Shift->Constant.get_num().get_ui());
  return T.apply(O.math(), Args);
}

} // namespace

Term encodeOperation(Terms &T, const Expression<Term> &O) {
  switch (O.Code) {
  case Op::Add:
    return T.add(O.left(), O.right());
  case Op::Sub:
    return T.subtract(O.left(), O.right());
  case Op::Mul:
    return T.multiply(O.left(), O.right());
  case Op::Div:
    return divide(T, O.left(), O.right());
  case Op::Quot:
  case Op::Rem:
    return divideWhole(T, O.Code, O.left(), O.right());
  case Op::ToReal:
    return O.operand();
  case Op::Floor:
    return T.floor(O.operand());
  case Op::Trunc:
    return truncate(T, O.operand());
  case Op::Wrap:
    return wrap(T, O.operand(), IntRange::fromId(O.Id));
  case Op::Eq:
    return T.equal(O.left(), O.right());
  case Op::Lt:
    return T.less(O.left(), O.right());
  case Op::Le:
    return T.atMost(O.left(), O.right());
  case Op::And:
    return T.both(O.left(), O.right());
  case Op::Or:
    return T.either(O.left(), O.right());
  case Op::Not:
    return T.negate(O.operand());
  case Op::Pure:
    return call(T, O);
  default:
    llvm::report_fatal_error("an operation has no meaning as a term");
  }
}

} // namespace checkdp
