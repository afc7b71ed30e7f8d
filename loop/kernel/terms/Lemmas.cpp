#include "loop/kernel/terms/Lemmas.h"
#include "loop/kernel/Limits.h"
#include "loop/probability/Ball.h"
#include <cmath>

namespace checkdp {
namespace {

using Facts = std::vector<Term>;

/// Rational bounds on exp, log or sqrt of a number.
Term enclosure(Terms &T, Term Value) {
  constexpr int Bits = 64;
  const Rational &Argument = Value->operand()->Constant;
  if (!Value->operand()->isNumber() ||
      (Value->is(Math::Exp) ? abs(Argument) > MaxEnclosedExponent
                            : Argument <= 0))
    return T.truth(true);
  exact::Ball::Precision Guard(Bits);
  auto *Function = Value->is(Math::Log) ? arb_log : arb_sqrt;
  exact::Ball Result = exact::Ball(exact::Number(Argument))
                           .apply(Value->is(Math::Exp) ? arb_exp : Function);
  if (!std::isfinite(Result.radius()))
    return T.truth(true);
  Rational Middle = Result.middle().toRational(), Error = Result.radius();
  return T.between(T.number(Middle - Error), Value, T.number(Middle + Error));
}

/// From one on, log and sqrt move no faster than their argument, and sqrt never
/// moves by more than one in a step of one.
Term risesSlowly(Terms &T, Term A, Term B) {
  if (A->is(Math::Exp))
    return T.truth(true);
  Term One = T.number(1), Step = T.abs(T.subtract(A->operand(), B->operand()));
  Term Move = T.abs(T.subtract(A, B));
  Term AreLarge =
      T.both(T.atMost(One, A->operand()), T.atMost(One, B->operand()));
  return T.both(
      T.implies(AreLarge, T.atMost(Move, Step)),
      T.implies(T.both(T.truth(A->is(Math::Sqrt)), T.atMost(Step, One)),
                T.atMost(Move, One)));
}

/// exp, log and sqrt rise on their domains, and log undoes exp.
Facts risingFacts(Terms &T, Term Value, const std::vector<Term> &Others) {
  Term X = Value->operand(), Zero = T.number(0), One = T.number(1);
  auto IsInDomain = [&](Term Call) {
    if (Call->is(Math::Exp))
      return T.truth(true);
    return Call->is(Math::Log) ? T.less(Zero, Call->operand())
                               : T.atMost(Zero, Call->operand());
  };
  // The graph passes through (AtX, AtValue).
  auto Through = [&](Term AtX, Term AtValue) {
    return T.both(T.equal(T.atMost(X, AtX), T.atMost(Value, AtValue)),
                  T.equal(T.atMost(AtX, X), T.atMost(AtValue, Value)));
  };
  Facts Found;
  auto Add = [&](Term Fact) {
    Found.push_back(T.implies(IsInDomain(Value), Fact));
  };

  if (Value->is(Math::Exp))
    Add(T.both(Through(Zero, One), T.atMost(T.add(X, One), Value)));
  else if (Value->is(Math::Log))
    Add(T.both(Through(One, Zero), T.atMost(Value, T.subtract(X, One))));
  else
    Add(T.all({Through(Zero, Zero), Through(One, One),
               T.equal(T.multiply(Value, Value), X)}));
  Add(enclosure(T, Value));

  for (Term Other : Others) {
    bool Inverts = (Value->is(Math::Log) && Other->is(Math::Exp)) ||
                   (Value->is(Math::Exp) && Other->is(Math::Log));
    if ((!Inverts && !Other->is(Value->Function)) ||
        (X->isNumber() && Other->operand()->isNumber()))
      continue;
    Add(T.implies(IsInDomain(Other),
                  Inverts ? Through(Other, Other->operand())
                          : T.both(Through(Other->operand(), Other),
                                   risesSlowly(T, Value, Other))));
  }
  return Found;
}

Facts divisionFacts(Terms &T, Term Value, const std::vector<Term> &Others) {
  Term A = Value->left(), B = Value->right(), Zero = T.number(0);
  Term Quotient = T.apply(Op::Quot, {A, B}), Rest = T.apply(Op::Rem, {A, B});
  Facts Found{T.either(T.equal(B, Zero),
                       T.all({T.less(T.abs(Rest), T.abs(B)),
                              T.ite(T.atMost(Zero, A), T.between(Zero, Rest, A),
                                    T.between(A, Rest, Zero)),
                              T.equal(A, T.add(T.multiply(B, Quotient), Rest)),
                              T.atMost(T.abs(Quotient), T.abs(A))}))};
  // A step of at most the divisor crosses at most one of its multiples.
  for (Term Other : Others) {
    if (Value != Quotient || Other->Operation != Op::Quot ||
        Other->right() != B)
      continue;
    for (auto [Low, High] :
         {std::pair(Value, Other), std::pair(Other, Value)}) {
      Term Step = T.subtract(High->left(), Low->left()),
           Rise = T.subtract(High, Low);
      Found.push_back(T.implies(
          T.both(T.less(Zero, B), T.atMost(Zero, Step)),
          T.both(T.atMost(Zero, Rise),
                 T.implies(T.atMost(Step, B), T.atMost(Rise, T.number(1))))));
    }
  }
  return Found;
}

Term bitFact(Terms &T, Term Value) {
  Term A = Value->left(), B = Value->right();
  Term Zero = T.number(0), One = T.number(1), Total = T.add(A, B);
  Term Smaller = T.ite(T.atMost(A, B), A, B);
  Term Larger = T.subtract(Total, Smaller), Gap = T.subtract(Larger, Smaller);
  bool IsAnd = Value->is(Math::BitAnd);
  // On single bits the result is the one end of its range.
  Term OnBits = IsAnd ? Smaller : Value->is(Math::BitOr) ? Larger : Gap;
  Term InRange =
      IsAnd ? T.between(Zero, Value, Smaller) : T.between(OnBits, Value, Total);
  return T.implies(T.atMost(Zero, Smaller),
                   T.both(InRange, T.implies(T.atMost(Larger, One),
                                             T.equal(Value, OnBits))));
}

Facts state(Terms &T, const FunctionLemma &L) {
  Term Value = L.Subject;
  Facts Found;
  if (Value->Kind != TermKind::Apply && !Value->isNonlinear())
    return Found;
  if (Value->is(Math::Exp) || Value->is(Math::Log) || Value->is(Math::Sqrt))
    Found = risingFacts(T, Value, L.Others);
  else if (Value->Operation == Op::Quot || Value->Operation == Op::Rem)
    Found = divisionFacts(T, Value, L.Others);
  else if (isBitwise(Value->Function))
    Found = {bitFact(T, Value)};
  else if (Value->Operation == Op::Wrap)
    Found = {T.fits(Value, Value->range())};
  else if (Value->is(Math::Sin) || Value->is(Math::Cos) || Value->is(Math::Erf))
    Found = {T.between(T.number(-1), Value, T.number(1))};
  Found.push_back(T.knownRange(Value));
  return Found;
}

Facts state(Terms &T, const WrapLemma &L) {
  if (L.Subject->Operation != Op::Wrap)
    return {};
  return {
      T.equal(L.Subject, T.wrapExactly(L.Subject->left(), L.Subject->range()))};
}

Facts state(Terms &T, const SignLemma &L) {
  Term Value = L.Subject;
  if (!Value->isNonlinear())
    return {};
  Term Zero = T.number(0), IsZero = T.truth(false), IsNegative = T.truth(false);
  for (Term Factor : Value->Args) {
    IsZero = T.either(IsZero, T.equal(Factor, Zero));
    IsNegative = T.negate(T.equal(IsNegative, T.less(Factor, Zero)));
  }
  return {T.ite(IsZero, T.equal(Value, Zero),
                T.ite(IsNegative, T.less(Value, Zero), T.less(Zero, Value)))};
}

Facts state(Terms &T, const QuotientLemma &L) {
  if (L.Inverse->Kind != TermKind::Inverse)
    return {};
  Term Divisor = L.Inverse->operand();
  return {
      T.either(T.equal(Divisor, T.number(0)),
               T.equal(T.multiply(T.multiply(L.Multiplier, L.Inverse), Divisor),
                       L.Multiplier))};
}

Facts state(Terms &T, const ScalingLemma &L) {
  auto [Atom, Holds, Multiplier] = L;
  if (!Atom->isComparison())
    return {};
  Term Zero = T.number(0), Difference = Atom->operand();
  if (Atom->Kind == TermKind::IsZero)
    return {T.implies(Atom, T.equal(T.multiply(Difference, Multiplier), Zero))};
  Term Literal = Holds ? Atom : T.negate(Atom);
  bool IsStrict = !Holds && Difference->Type != Sort::Int;
  if (!Holds)
    Difference = T.subtract(T.number(IsStrict ? 0 : 1), Difference);
  Term Scaled = T.multiply(Difference, Multiplier);
  Term Weak = T.implies(T.atMost(Zero, Multiplier), T.atMost(Scaled, Zero));
  Term Strict = T.implies(T.less(Zero, Multiplier), T.less(Scaled, Zero));
  return {T.implies(Literal, IsStrict ? T.both(Weak, Strict) : Weak)};
}

Facts state(Terms &T, const DivisionLemma &L) {
  Term Factor = T.inverse(L.Divisor);
  return {T.implies(
      T.both(T.atMost(L.Low, L.High), T.atMost(T.number(0), L.Divisor)),
      T.atMost(T.multiply(L.Low, Factor), T.multiply(L.High, Factor)))};
}

} // namespace

std::vector<Term> instantiate(Terms &T, const Lemma &Proposed) {
  return std::visit([&](const auto &Rule) { return state(T, Rule); }, Proposed);
}

} // namespace checkdp
