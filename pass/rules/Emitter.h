// Writes an instrumented function and its tables.

#ifndef CHECKDP_PASS_RULES_EMITTER_H
#define CHECKDP_PASS_RULES_EMITTER_H

#include "pass/ir/Folder.h"
#include "pass/rules/Instrumented.h"
#include <map>

namespace checkdp {

/// The blocks form a chain, so every value dominates all that follows it and is
/// written only once.
class Emitter : public Folder {
public:
  Emitter(Instrumented &Result, llvm::BasicBlock *Entry)
      : Folder(Entry, /*RealsAreFinite=*/true), Result(Result) {}

  /// Zero when the divisor is.
  Value *quotient(Value *Dividend, Value *Divisor);
  Value *parameter(Parameter::KindType Kind, unsigned Index = 0) const;
  Value *hole(unsigned Index);

  void assume(Value *Holds);
  void require(Value *Holds, Obligation::KindType Kind, Diagnostic Failure);

  using Operands = llvm::SmallVector<std::pair<Role, Value *>, 3>;
  void note(Note N, const Operands &Described);

  Instrumented &Result;

private:
  Value *write(const Operation &O, IntRange Fits) override;

  using Key =
      std::tuple<Op, llvm::SmallVector<Value *, 3>, int, llvm::StringRef>;
  std::map<Key, Value *> Written;
};

} // namespace checkdp

#endif
