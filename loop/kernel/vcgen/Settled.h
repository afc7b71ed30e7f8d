// The tests whose outcomes a fact decides. Code that checks its parameters
// merges what it computed with placeholders from the paths that fail, as in
// `scale = valid ? 1 / eps : 0`. Past the checks, only one side is left.

#ifndef CHECKDP_LOOP_KERNEL_VCGEN_SETTLED_H
#define CHECKDP_LOOP_KERNEL_VCGEN_SETTLED_H

#include "loop/kernel/terms/Terms.h"

namespace checkdp {

class SettledTests {
public:
  SettledTests(Terms &T, Term Fact);

  /// A term that equals `Value` wherever the fact holds.
  Term simplify(Term Value);

  /// Consequences of the fact: each test, or its negation.
  const std::vector<Term> &literals() const { return Literals; }

private:
  /// Settles one more test, and removes it from the fact.
  bool settleOne(Term &Fact);

  Terms &T;
  std::vector<Term> Literals;
  /// One for each test, in order. Each applies to what the earlier ones leave.
  std::vector<std::unordered_map<Term, Term>> Replacements;
};

} // namespace checkdp

#endif
