// The effect of each operation of model IR on a run, apart from control flow.

#ifndef CHECKDP_LOOP_PROBABILITY_OPERATIONS_H
#define CHECKDP_LOOP_PROBABILITY_OPERATIONS_H

#include "loop/probability/Run.h"

namespace checkdp::exact {

class Operations {
public:
  Operations(const Mechanism &Of, const RunOptions &Options, Run &R,
             Budget &Work);

  /// Performs V, which is not a phi, for the draws on which `Guard` holds.
  void perform(ValueId V, Term Guard);

  /// Like Graph::select, for arrays too. A side may be None, and is then never
  /// the one that is used.
  Term merge(Term Condition, Term Then, Term Else);

  /// Records that the run goes wrong at the current place when `When` holds.
  void fault(Term When, std::string_view What);
  void fail(std::string_view What);

  bool knowsSpecification() const { return SpecificationLeft == 0; }

  std::vector<Term> Values; ///< The latest, by ValueId.

private:
  Term call(const Instr &I);
  Term compute(const Instr &I, Term Guard);
  Term draw(const Instr &I, Term Guard);
  Term unknown(const Instr &I);
  void specify(const Instr &I);
  void release(const Instr &I, Term Guard);

  Term makeArray(ArrayValue Array);
  /// The indices that an access may have, as a half-open range.
  std::pair<int64_t, int64_t> access(const Instr &I, Term Guard);
  Term read(const Instr &I, Term Guard);
  Term write(const Instr &I, Term Guard);

  const Mechanism &Of;
  const RunOptions &Options;
  Run &R;
  Graph &G;
  Budget &Work;
  unsigned SpecificationLeft;
};

} // namespace checkdp::exact

#endif
