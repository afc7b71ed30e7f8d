// Decides formulas with products by linear queries alone. Z3 sees each product
// as an unknown; when its model gets one wrong, the comparisons that mention a
// factor are multiplied by the other factors, and it is asked again. Unlike
// Z3's own nonlinear solver, this always ends and always leaves a model.

#ifndef CHECKDP_LOOP_SYNTHESIS_SMT_SOLVER_H
#define CHECKDP_LOOP_SYNTHESIS_SMT_SOLVER_H

#include "loop/kernel/terms/Lemmas.h"
#include "loop/synthesis/smt/Evaluator.h"
#include "loop/synthesis/smt/ModelFinder.h"

namespace checkdp {

class Solver {
public:
  explicit Solver(Terms &T, Arithmetic Mode = Arithmetic::Linear)
      : T(T), Backend(Mode), Mode(Mode) {}

  void add(Term Fact);

  /// A variable that switches `Fact` on when it is assumed.
  Term guard(Term Fact);

  /// Unsat is exact. Sat may be spurious: its model respects only what is known
  /// so far about products and functions.
  Answer check(std::span<const Term> Assumptions = {});

  /// Checks until the model is right about the products that the terms from
  /// `Focus` rest on, or until the rounds run out.
  Answer checkClosely(std::span<const Term> Assumptions,
                      const std::function<std::vector<Term>()> &Focus,
                      unsigned Rounds);

  void limitWork(unsigned Total) { Backend.limitWork(Total); }

  /// After Sat.
  Evaluator<Rational> &model() { return *Model; }

  /// After Sat: whether the model is right about the products in `Formula`.
  bool isModelExact(Term Formula);

  /// After Unsat.
  std::vector<Term> core(std::span<const Term> Assumptions) {
    return Backend.core(Assumptions);
  }

  void addLemma(const Lemma &Proposed);
  /// Those that have said something new, in order.
  const std::vector<Lemma> &lemmas() const { return Lemmas; }

private:
  void introduce(Term Formula, bool IsLemma);
  std::vector<Term> newFactsOf(const Lemma &Proposed);
  bool holdsInModel(const Lemma &Proposed);
  bool refine(const std::vector<Term> &Focus);
  void scaleComparisons(Term Monomial, std::vector<Lemma> &Found);
  std::optional<Term> multiplierFor(Term Monomial, Term Part);

  Terms &T;
  ModelFinder Backend;
  Arithmetic Mode;
  std::optional<Evaluator<Rational>> Model;
  std::unordered_set<Term> Seen, SeenInFacts, Known;
  std::vector<Lemma> Lemmas;
  std::vector<Term> Stated; ///< What the lemmas say.
  std::vector<Term> Applications;
  /// The comparisons of the facts, by the factors that they mention.
  TermMap<std::vector<std::pair<Term, Term>>> Mentions;
  /// The products that the lemmas about a product brought in.
  TermMap<std::vector<Term>> Consequences;
};

} // namespace checkdp

#endif
