#include "loop/kernel/terms/Lemmas.h"
#include <arb.h>
#include <flint/fmpq.h>

namespace checkdp {
namespace {

constexpr char WrapName[] = "wrap";

IntRange rangeOfWrap(Term Wrap) {
  return IntRange::fromId(int(Wrap->Args[1]->Constant.get_num().get_si()));
}

/// Rational bounds on exp, log or sqrt of a number, when it has a finite value.
std::optional<std::pair<Rational, Rational>> enclose(const std::string &Name,
                                                     const Rational &Argument) {
  constexpr slong Precision = 64;
  constexpr int LargestExponent = 1000;
  if (Name == "exp" ? abs(Argument) > LargestExponent : Argument <= 0)
    return std::nullopt;
  fmpq_t Fraction;
  arb_t Ball;
  arf_t End;
  fmpq_init(Fraction);
  arb_init(Ball);
  arf_init(End);
  fmpq_set_mpq(Fraction, Argument.get_mpq_t());
  arb_set_fmpq(Ball, Fraction, Precision);
  (Name == "exp"   ? arb_exp
   : Name == "log" ? arb_log
                   : arb_sqrt)(Ball, Ball, Precision);
  auto Read = [&](void (*Bound)(arf_t, const arb_t, slong)) {
    Bound(End, Ball, Precision);
    arf_get_fmpq(Fraction, End);
    Rational Value;
    fmpq_get_mpq(Value.get_mpq_t(), Fraction);
    return Value;
  };
  std::pair Result(Read(arb_get_lbound_arf), Read(arb_get_ubound_arf));
  arf_clear(End);
  arb_clear(Ball);
  fmpq_clear(Fraction);
  return Result;
}

/// From one on, log and sqrt move no faster than their argument, and sqrt never
/// moves by more than one in a step of one.
Term risesSlowly(Terms &T, Term A, Term B) {
  if (A->Name == "exp")
    return T.truth(true);
  Term One = T.number(1), Step = T.abs(T.subtract(A->Args[0], B->Args[0]));
  Term Move = T.abs(T.subtract(A, B));
  Term AreLarge = T.both(T.atMost(One, A->Args[0]), T.atMost(One, B->Args[0]));
  return T.both(
      T.implies(AreLarge, T.atMost(Move, Step)),
      T.implies(T.both(T.truth(A->Name == "sqrt"), T.atMost(Step, One)),
                T.atMost(Move, One)));
}

/// exp, log and sqrt rise on their domains, and log undoes exp.
void addRisingLemmas(Terms &T, Term Value, std::span<const Term> Earlier,
                     std::vector<Term> &Lemmas) {
  const std::string &Name = Value->Name;
  Term X = Value->Args[0], Zero = T.number(0), One = T.number(1);
  auto IsInDomain = [&](Term Application) {
    Term Argument = Application->Args[0];
    return Application->Name == "exp"   ? T.truth(true)
           : Application->Name == "log" ? T.less(Zero, Argument)
                                        : T.atMost(Zero, Argument);
  };
  // The graph passes through (AtX, AtValue).
  auto Through = [&](Term AtX, Term AtValue) {
    return T.both(T.equal(T.atMost(X, AtX), T.atMost(Value, AtValue)),
                  T.equal(T.atMost(AtX, X), T.atMost(AtValue, Value)));
  };
  auto Add = [&](Term Fact) {
    Lemmas.push_back(T.implies(IsInDomain(Value), Fact));
  };
  if (Name == "exp")
    Add(T.both(Through(Zero, One), T.atMost(T.add(X, One), Value)));
  else if (Name == "log")
    Add(T.both(Through(One, Zero), T.atMost(Value, T.subtract(X, One))));
  else
    Add(T.all({Through(Zero, Zero), Through(One, One),
               T.equal(T.multiply(Value, Value), X)}));
  if (auto Ends = X->isNumber() ? enclose(Name, X->Constant) : std::nullopt)
    Add(T.between(T.number(Ends->first), Value, T.number(Ends->second)));
  for (Term Other : Earlier) {
    if (X->isNumber() && Other->Args[0]->isNumber())
      continue;
    bool Inverts = (Name == "log" && Other->Name == "exp") ||
                   (Name == "exp" && Other->Name == "log");
    if (Other->Name == Name)
      Add(T.implies(IsInDomain(Other), T.both(Through(Other->Args[0], Other),
                                              risesSlowly(T, Value, Other))));
    else if (Inverts)
      Add(T.implies(IsInDomain(Other), Through(Other, Other->Args[0])));
  }
}

void addDivisionLemmas(Terms &T, Term Value, std::span<const Term> Earlier,
                       std::vector<Term> &Lemmas) {
  Term A = Value->Args[0], B = Value->Args[1], Zero = T.number(0);
  Term Quotient = T.apply("quot", Sort::Int, Value->Args);
  Term Rest = T.apply("rem", Sort::Int, Value->Args);
  Lemmas.push_back(
      T.either(T.equal(B, Zero),
               T.all({T.less(T.abs(Rest), T.abs(B)),
                      T.ite(T.atMost(Zero, A), T.between(Zero, Rest, A),
                            T.between(A, Rest, Zero)),
                      T.equal(A, T.add(T.multiply(B, Quotient), Rest)),
                      T.atMost(T.abs(Quotient), T.abs(A))})));
  // A step of at most the divisor crosses at most one of its multiples.
  for (Term Other : Earlier)
    if (Value == Quotient && Other->Name == "quot" && Other->Args[1] == B)
      for (auto [Low, High] :
           {std::pair(Value, Other), std::pair(Other, Value)}) {
        Term Step = T.subtract(High->Args[0], Low->Args[0]),
             Rise = T.subtract(High, Low);
        Lemmas.push_back(T.implies(
            T.both(T.less(Zero, B), T.atMost(Zero, Step)),
            T.both(T.atMost(Zero, Rise),
                   T.implies(T.atMost(Step, B), T.atMost(Rise, T.number(1))))));
      }
}

Term bitLemma(Terms &T, Term Value) {
  Term A = Value->Args[0], B = Value->Args[1];
  Term Zero = T.number(0), One = T.number(1), Total = T.add(A, B);
  Term Smaller = T.ite(T.atMost(A, B), A, B);
  Term Larger = T.subtract(Total, Smaller), Gap = T.subtract(Larger, Smaller);
  bool IsAnd = Value->Name == "and";
  // On single bits the result is the one end of its range.
  Term OnBits = IsAnd ? Smaller : Value->Name == "or" ? Larger : Gap;
  Term InRange =
      IsAnd ? T.between(Zero, Value, Smaller) : T.between(OnBits, Value, Total);
  return T.implies(T.atMost(Zero, Smaller),
                   T.both(InRange, T.implies(T.atMost(Larger, One),
                                             T.equal(Value, OnBits))));
}

} // namespace

Term exactWrapTerm(Terms &T, Term Value, IntRange Range) {
  Rational Period(mpz_class(1) << Range.Bits);
  Term Turns =
      T.floor(T.scale(T.subtract(Value, T.number(Range.min())), 1 / Period));
  return T.subtract(Value, T.scale(Turns, Period));
}

Term wrapTerm(Terms &T, Term Value, IntRange Range) {
  if (Value->isNumber())
    return exactWrapTerm(T, Value, Range);
  return T.ite(T.between(T.number(Range.min()), Value, T.number(Range.max())),
               Value,
               T.apply(WrapName, Sort::Int, {Value, T.number(Range.id())}));
}

Term withoutWrapping(Terms &T, Term Value) {
  std::unordered_map<Term, Term> Plain;
  walk({&Value, 1}, [&](Term Sub) {
    if (Sub->Kind == TermKind::Apply && Sub->Name == WrapName)
      Plain[Sub] = T.substitute(Sub->Args[0], Plain);
  });
  return Plain.empty() ? Value : T.substitute(Value, Plain);
}

std::optional<Term> meaningOf(Terms &T, Term Unknown) {
  if (Unknown->Kind != TermKind::Apply || Unknown->Name != WrapName)
    return std::nullopt;
  return exactWrapTerm(T, Unknown->Args[0], rangeOfWrap(Unknown));
}

std::optional<Term> definitionOf(Terms &T, Term Unknown) {
  std::optional<Term> Meaning = meaningOf(T, Unknown);
  return Meaning ? T.equal(Unknown, *Meaning) : Meaning;
}

std::vector<Term> basicLemmas(Terms &T, Term Unknown,
                              std::span<const Term> Earlier) {
  std::vector<Term> Lemmas;
  const std::string &Name = Unknown->Name;
  if (Name == "exp" || Name == "log" || Name == "sqrt")
    addRisingLemmas(T, Unknown, Earlier, Lemmas);
  else if (Name == "quot" || Name == "rem")
    addDivisionLemmas(T, Unknown, Earlier, Lemmas);
  else if (Name == "and" || Name == "or" || Name == "xor")
    Lemmas.push_back(bitLemma(T, Unknown));
  else if (Name == WrapName)
    Lemmas.push_back(T.between(T.number(rangeOfWrap(Unknown).min()), Unknown,
                               T.number(rangeOfWrap(Unknown).max())));
  else if (Name == "sin" || Name == "cos" || Name == "tanh" || Name == "erf")
    Lemmas.push_back(T.between(T.number(-1), Unknown, T.number(1)));
  if (Term Known = T.knownRange(Unknown); !Known->isTrue())
    Lemmas.push_back(Known);
  return Lemmas;
}

Term signLemma(Terms &T, Term Unknown) {
  Term Zero = T.number(0), IsZero = T.truth(false), IsNegative = T.truth(false);
  for (Term Factor : Unknown->Args) {
    IsZero = T.either(IsZero, T.equal(Factor, Zero));
    IsNegative = T.negate(T.equal(IsNegative, T.less(Factor, Zero)));
  }
  return T.ite(IsZero, T.equal(Unknown, Zero),
               T.ite(IsNegative, T.less(Unknown, Zero), T.less(Zero, Unknown)));
}

Term quotientLemma(Terms &T, Term Inverse, Term Multiplier) {
  Term Divisor = Inverse->Args[0];
  return T.either(T.equal(Divisor, T.number(0)),
                  T.equal(T.multiply(T.multiply(Multiplier, Inverse), Divisor),
                          Multiplier));
}

Term scalingLemma(Terms &T, Term Atom, bool Holds, Term Multiplier, int Sign) {
  Term Zero = T.number(0), Difference = Atom->Args[0];
  if (Atom->Kind == TermKind::IsZero)
    return T.implies(Atom, T.equal(T.multiply(Difference, Multiplier), Zero));
  Multiplier = T.scale(Multiplier, Sign);
  Term Literal = Holds ? Atom : T.negate(Atom);
  bool IsStrict = !Holds && Difference->Type != Sort::Int;
  if (!Holds)
    Difference = T.subtract(T.number(IsStrict ? 0 : 1), Difference);
  Term Scaled = T.multiply(Difference, Multiplier);
  Term Weak = T.implies(T.atMost(Zero, Multiplier), T.atMost(Scaled, Zero));
  Term Strict = T.implies(T.less(Zero, Multiplier), T.less(Scaled, Zero));
  return T.implies(Literal, IsStrict ? T.both(Weak, Strict) : Weak);
}

} // namespace checkdp
