// The effect of each operation of model IR on a run, apart from control flow.

#ifndef CHECKDP_LOOP_PROBABILITY_OPERATIONRUNNER_H
#define CHECKDP_LOOP_PROBABILITY_OPERATIONRUNNER_H

#include "loop/probability/SymbolicRun.h"

namespace checkdp::exact {

class OperationRunner {
public:
  OperationRunner(const Mechanism &Of, const RunOptions &Options,
                  SymbolicRun &R, Fuel &Work);

  /// Performs V, which is not a phi, for the draws on which `Guard` holds.
  void perform(ValueId V, Expr Guard);

  /// Like ExprPool::select, for arrays too. A side may be None, and is then
  /// never the one that is used.
  Expr merge(Expr Condition, Expr Then, Expr Else);

  /// Records that the run goes wrong at the current place when `When` holds.
  void fault(Expr When, std::string_view What);
  void fail(std::string_view What);

  bool knowsSpecification() const { return SpecificationLeft == 0; }

  std::vector<Expr> Values; ///< The latest, by ValueId.

private:
  Expr call(const Instr &I);
  Expr compute(const Instr &I, Expr Guard);
  Expr draw(const Instr &I, Expr Guard);
  Expr unknown(const Instr &I);
  void specify(const Instr &I);
  void release(const Instr &I, Expr Guard);

  Expr makeArray(ArrayValue Array);
  /// The indices that an access may have, as a half-open range.
  std::pair<int64_t, int64_t> access(const Instr &I, Expr Guard);
  Expr read(const Instr &I, Expr Guard);
  Expr write(const Instr &I, Expr Guard);

  const Mechanism &Of;
  const RunOptions &Options;
  SymbolicRun &R;
  ExprPool &G;
  Fuel &Work;
  unsigned SpecificationLeft;
};

} // namespace checkdp::exact

#endif
