#include "pass/normalize/ExtendedReals.h"

using namespace llvm;

namespace checkdp::extended {

Parts ExtendedReals::zero() {
  Value *No = Out.boolean(false);
  return {Out.real(0), No, No, No};
}

Value *ExtendedReals::infinite(const Parts &X) {
  return Out.either(X[Above], X[Below]);
}

Value *ExtendedReals::finite(const Parts &X) {
  return Out.invert(Out.either(infinite(X), X[NaN]));
}

Value *ExtendedReals::unless(Value *Holds, Value *Exception) {
  return Out.both(Holds, Out.invert(Exception));
}

Value *ExtendedReals::compare(Op Code, const Parts &A, const Parts &B) {
  Value *Plain = Out.op(Code, {A[Finite], B[Finite]});
  Value *Apart = Out.either(A[Below], B[Above]);
  Value *Reversed = Out.either(A[Above], B[Below]);
  Value *Holds = nullptr;
  if (Code == Op::Lt) {
    Holds = unless(Out.either(Apart, Plain), Reversed);
  } else if (Code == Op::Le) {
    Holds = Out.either(Apart, unless(Plain, Reversed));
  } else {
    Value *Same = Out.op(
        Op::Or, {Out.both(A[Above], B[Above]), Out.both(A[Below], B[Below])});
    Holds = Out.either(Same, unless(Plain, Out.either(Apart, Reversed)));
  }
  return unless(Holds, Out.either(A[NaN], B[NaN]));
}

Parts ExtendedReals::sum(Op Code, const Parts &A, Parts B) {
  if (Code == Op::Sub)
    std::swap(B[Above], B[Below]);
  Value *Up = Out.either(A[Above], B[Above]);
  Value *Down = Out.either(A[Below], B[Below]);
  Value *Cancels = Out.op(
      Op::Or, {Out.both(A[Above], B[Below]), Out.both(A[Below], B[Above])});
  Value *Undefined = Out.either(Out.either(A[NaN], B[NaN]), Cancels);
  return {Out.op(Code, {A[Finite], B[Finite]}), unless(Up, Undefined),
          unless(Down, Undefined), Undefined};
}

Parts ExtendedReals::product(Op Code, const Parts &A, const Parts &B) {
  Parts Zero = zero();
  auto Annuls = [&](const Parts &Big, const Parts &Other) {
    return Out.op(Op::And, {infinite(Big), compare(Op::Eq, Other, Zero)});
  };
  Value *Number = Out.op(Code, {A[Finite], B[Finite]});
  Value *Undefined = Out.either(A[NaN], B[NaN]), *Endless = infinite(A);
  if (Code == Op::Div) {
    Undefined = Out.either(Undefined, Out.both(Endless, infinite(B)));
    Number = Out.select(infinite(B), Out.real(0), Number);
  } else {
    Undefined =
        Out.either(Undefined, Out.op(Op::Or, {Annuls(A, B), Annuls(B, A)}));
    Endless = Out.either(Endless, infinite(B));
  }
  Endless = unless(Endless, Undefined);
  Value *Agree =
      Out.op(Op::Eq, {compare(Op::Lt, A, Zero), compare(Op::Lt, B, Zero)});
  return {Number, Out.both(Endless, Agree), unless(Endless, Agree), Undefined};
}

Parts ExtendedReals::quotient(const Parts &A, Parts B) {
  Parts Zero = zero();
  Value *IsPole = compare(Op::Eq, B, Zero);
  B[Finite] = Out.select(IsPole, Out.real(1), B[Finite]);
  Parts Q = product(Op::Div, A, B);
  Q[Above] = Out.either(Q[Above], Out.both(IsPole, compare(Op::Lt, Zero, A)));
  Q[Below] = Out.either(Q[Below], Out.both(IsPole, compare(Op::Lt, A, Zero)));
  Q[NaN] = Out.either(Q[NaN], Out.both(IsPole, compare(Op::Eq, A, Zero)));
  return Q;
}

} // namespace checkdp::extended
