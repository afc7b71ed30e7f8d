// The only file that talks to Z3.

#ifndef CHECKDP_LOOP_KERNEL_TERMS_Z3_H
#define CHECKDP_LOOP_KERNEL_TERMS_Z3_H

#include "loop/kernel/terms/Terms.h"

namespace checkdp {

enum class Answer { Sat, Unsat, Unknown };

/// How Z3 sees products and inverses.
enum class Arithmetic {
  Linear, ///< As unknowns, so only Unsat can be trusted.
  Exact,
};

class Z3Solver {
public:
  explicit Z3Solver(Arithmetic Mode);
  ~Z3Solver();
  Z3Solver(const Z3Solver &) = delete;
  Z3Solver &operator=(const Z3Solver &) = delete;

  void add(Term Fact);

  /// Is bounded by Z3's count of its own work, so that answers repeat. Each
  /// assumption is a variable or its negation.
  Answer check(std::span<const Term> Assumptions);

  /// Bounds the work of all checks together. About 20 million take a second.
  void limitWork(unsigned Total);

  /// After Sat: the value of a variable, application, product or inverse, if
  /// the solver has seen it. An irrational value is approximated.
  std::optional<Rational> valueOf(Term Unknown);

  /// After Unsat: assumptions that are enough for it.
  std::vector<Term> core(std::span<const Term> Assumptions);

private:
  struct State;
  std::unique_ptr<State> S;
};

} // namespace checkdp

#endif
