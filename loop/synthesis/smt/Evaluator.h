// The value of a term, given the values of its unknowns.

#ifndef CHECKDP_LOOP_SYNTHESIS_SMT_EVALUATOR_H
#define CHECKDP_LOOP_SYNTHESIS_SMT_EVALUATOR_H

#include "loop/kernel/terms/Terms.h"
#include <cmath>

namespace checkdp {

/// A truth value is 0 or 1. `Number` is Rational, or a floating-point type for
/// guesses that need no exactness.
template <typename Number> class Evaluator {
public:
  /// Is asked about each variable, application, product and inverse. Without an
  /// answer the last two are computed, and the first two are zero.
  using Oracle = std::function<std::optional<Number>(Term, Evaluator &)>;

  explicit Evaluator(Oracle Ask) : Ask(std::move(Ask)) {}

  Number operator()(Term T) {
    if (auto It = Values.find(T); It != Values.end())
      return It->second;
    Number Result = compute(T);
    return Values[T] = Result;
  }

  bool holds(Term T) { return (*this)(T) != 0; }

  /// What a product or an inverse should be, given its operands.
  Number fromOperands(Term T) {
    if (T->Kind == TermKind::Inverse) {
      Number Divisor = (*this)(T->operand());
      return Divisor == 0 ? Divisor : Number(1 / Divisor);
    }
    Number Result = 1;
    for (Term Factor : T->Args)
      Result *= (*this)(Factor);
    return Result;
  }

private:
  static constexpr bool IsExact = std::is_same_v<Number, Rational>;

  static Number convert(const Rational &Value) {
    if constexpr (IsExact)
      return Value;
    else
      return Value.get_d();
  }

  /// Rounding must not tip a comparison that is exactly a tie.
  static Number tolerance() {
    if constexpr (IsExact)
      return 0;
    else
      return 1e-9;
  }

  Number compute(Term T) {
    Evaluator &Value = *this;
    switch (T->Kind) {
    case TermKind::Truth:
    case TermKind::Sum: {
      Number Total = convert(T->Constant);
      for (size_t I = 0; I < T->Args.size(); ++I)
        Total += convert(T->Factors[I]) * Value(T->Args[I]);
      return Total;
    }
    case TermKind::Variable:
    case TermKind::Apply:
      return Ask(T, *this).value_or(0);
    case TermKind::Product:
    case TermKind::Inverse:
      if (std::optional<Number> Given = Ask(T, *this))
        return *Given;
      return fromOperands(T);
    case TermKind::Floor:
      if constexpr (IsExact)
        return floorOf(Value(T->operand()));
      else
        return std::floor(Value(T->operand()) + tolerance());
    case TermKind::Ite:
      return Value(T->arm(holds(T->condition())));
    case TermKind::AtMostZero:
      return Value(T->operand()) <= tolerance() ? 1 : 0;
    case TermKind::IsZero:
      return Value(T->operand()) <= tolerance() &&
                     Value(T->operand()) >= -tolerance()
                 ? 1
                 : 0;
    case TermKind::Not:
      return holds(T->operand()) ? 0 : 1;
    case TermKind::And:
      for (Term Part : T->Args)
        if (!holds(Part))
          return 0;
      return 1;
    }
    return 0;
  }

  Oracle Ask;
  std::unordered_map<Term, Number> Values;
};

} // namespace checkdp

#endif
