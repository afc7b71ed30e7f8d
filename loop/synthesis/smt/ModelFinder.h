// What a search needs of Z3 beyond the kernel's yes or no: models, cores, a
// bound on its work in all, and its own nonlinear arithmetic.

#ifndef CHECKDP_LOOP_SYNTHESIS_SMT_MODELFINDER_H
#define CHECKDP_LOOP_SYNTHESIS_SMT_MODELFINDER_H

#include "loop/kernel/terms/Z3.h"
#include "loop/synthesis/Limits.h"

namespace checkdp {

/// How Z3 sees products and inverses.
enum class Arithmetic {
  Linear, ///< As unknowns.
  Exact,
};

class ModelFinder : private Z3Solver {
public:
  explicit ModelFinder(Arithmetic Mode)
      : Z3Solver(Mode == Arithmetic::Linear), Mode(Mode) {}
  ~ModelFinder() override { forgetModel(); }

  using Z3Solver::add;
  Answer solve(std::span<const Term> Assumptions);

  /// Bounds the work of all queries together.
  void limitWork(unsigned Total) { WorkLimit = Total; }

  /// After Sat: the value of a variable, application, product or inverse, if
  /// the solver has seen it. An irrational value is approximated.
  std::optional<Rational> valueOf(Term Unknown);
  /// After Unsat: assumptions that are enough for it.
  std::vector<Term> core(std::span<const Term> Assumptions);

private:
  Z3_ast nonlinear(Term T) override;
  uint64_t workSoFar() const;
  void forgetModel();

  Arithmetic Mode;
  Z3_model Model = nullptr;
  uint64_t WorkDone = 0, WorkLimit = MaxSolverWork;
};

} // namespace checkdp

#endif
