// Facts of arithmetic that a linear solver lacks. A lemma is proposed by naming
// a rule and some terms, and only `instantiate` turns that into formulas. They
// are true whatever the terms are, given what `Terms::rely` has been told.

#ifndef CHECKDP_LOOP_KERNEL_TERMS_LEMMAS_H
#define CHECKDP_LOOP_KERNEL_TERMS_LEMMAS_H

#include "loop/kernel/terms/Terms.h"
#include <variant>

namespace checkdp {

/// The range of a term that is not a sum, what is known of its function, and
/// how it compares with other applications.
struct FunctionLemma {
  Term Subject;
  std::vector<Term> Others;
};

/// What an integer that has wrapped is equal to.
struct WrapLemma {
  Term Subject;
};

/// How the sign of a product or an inverse follows from its operands'.
struct SignLemma {
  Term Subject;
};

/// `Multiplier * Inverse` times the divisor is `Multiplier`. The normal form
/// sees to this, except for a divisor that has cases.
struct QuotientLemma {
  Term Inverse, Multiplier;
};

/// A comparison, or else its negation, stays true when it is multiplied by
/// something that is not negative.
struct ScalingLemma {
  Term Comparison;
  bool Holds;
  Term Multiplier;
};

/// `Low <= High` stays true when divided by something that is not negative.
struct DivisionLemma {
  Term Low, High, Divisor;
};

using Lemma = std::variant<FunctionLemma, WrapLemma, SignLemma, QuotientLemma,
                           ScalingLemma, DivisionLemma>;

/// Nothing, if the terms are not of the kind that the rule is about.
std::vector<Term> instantiate(Terms &T, const Lemma &Proposed);

} // namespace checkdp

#endif
