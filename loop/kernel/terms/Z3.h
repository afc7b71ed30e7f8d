// Asks Z3 whether formulas can hold together. It sees products and inverses as
// unknowns, so only Unsat can be trusted.

#ifndef CHECKDP_LOOP_KERNEL_TERMS_Z3_H
#define CHECKDP_LOOP_KERNEL_TERMS_Z3_H

#include "loop/kernel/terms/Terms.h"
#include <z3.h>

namespace checkdp {

enum class Answer { Sat, Unsat, Unknown };

class Z3Solver {
public:
  explicit Z3Solver(bool IsLinear = true);
  virtual ~Z3Solver() { Z3_solver_dec_ref(C, Handle); }
  Z3Solver(const Z3Solver &) = delete;
  Z3Solver &operator=(const Z3Solver &) = delete;

  void add(Term Fact) { Z3_solver_assert(C, Handle, translate(Fact)); }
  /// Is bounded by Z3's count of its own work, so that answers repeat. Each
  /// assumption is a variable or its negation.
  Answer check(std::span<const Term> Assumptions);

protected:
  /// A product or an inverse.
  virtual Z3_ast nonlinear(Term T);

  Z3_ast translate(Term T);
  Z3_ast numeral(const Rational &Value, Sort Type) const;
  Z3_ast unknown(Term T) const;
  std::vector<Z3_ast> operandsAs(Term T, Sort Type);

  Z3_context C;
  Z3_solver Handle;
  std::unordered_map<Term, Z3_ast> Translated;

private:
  Z3_sort sortOf(Sort Type) const;
  Z3_ast as(Term T, Sort Type);
  Z3_ast call(const std::string &Name, const std::vector<Z3_ast> &Args,
              Sort Type) const;
  Z3_ast weightedSum(Term T);
  Z3_ast build(Term T);
};

} // namespace checkdp

#endif
