// Facts of arithmetic that a linear solver lacks. Each is true whatever the
// values of its variables, so adding one can never make a proof unsound.

#ifndef CHECKDP_LOOP_KERNEL_TERMS_LEMMAS_H
#define CHECKDP_LOOP_KERNEL_TERMS_LEMMAS_H

#include "loop/synthesis/smt/Evaluator.h"

namespace checkdp {

/// An integer brought into a range, as in Op::Wrap. The first leaves the case
/// in which it does wrap to `definitionOf`.
Term wrapTerm(Terms &T, Term Value, IntRange Range);
Term exactWrapTerm(Terms &T, Term Value, IntRange Range);

/// `Value` as it would be if nothing wrapped, for use in guesses.
Term withoutWrapping(Terms &T, Term Value);

/// What is always worth knowing about `Unknown`: the ranges of `exp`, `log`,
/// `sqrt`, `quot`, `rem` and the bit operations, and how `Unknown` compares
/// with the `Earlier` applications.
std::vector<Term> basicLemmas(Terms &T, Term Unknown,
                              std::span<const Term> Earlier);

/// What `Unknown` stands for, if that is too costly to assume until a model
/// gets it wrong; and the equation that says so.
std::optional<Term> meaningOf(Terms &T, Term Unknown);
std::optional<Term> definitionOf(Terms &T, Term Unknown);

/// How the sign of a product or an inverse follows from its operands'.
Term signLemma(Terms &T, Term Unknown);

/// That `Multiplier * Inverse` times the divisor is `Multiplier`. The normal
/// form sees to this, except for a divisor that has cases.
Term quotientLemma(Terms &T, Term Inverse, Term Multiplier);

/// The comparison `Atom`, or its negation, stays true when multiplied by
/// `Multiplier`, which has the sign `Sign` or is zero.
Term scalingLemma(Terms &T, Term Atom, bool Holds, Term Multiplier, int Sign);

} // namespace checkdp

#endif
