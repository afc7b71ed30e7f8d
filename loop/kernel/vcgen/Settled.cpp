#include "loop/kernel/vcgen/Settled.h"

namespace checkdp {
namespace {

/// Stopping early only leaves terms less simple.
constexpr size_t MostTests = 200;

} // namespace

SettledTests::SettledTests(Terms &T, Term Fact) : T(T) {
  while (Literals.size() < MostTests && settleOne(Fact)) {
  }
}

bool SettledTests::settleOne(Term &Fact) {
  // Inner tests come first, since settling an outer one removes them.
  std::vector<Term> Tests;
  walk({&Fact, 1}, [&](Term Sub) {
    if (Sub->Type == Sort::Bool && Sub->Kind != TermKind::Truth &&
        Sub->Kind != TermKind::Not)
      Tests.push_back(Sub);
  });
  for (Term Test : Tests)
    for (bool Holds : {true, false}) {
      std::unordered_map<Term, Term> Otherwise{{Test, T.truth(!Holds)}};
      if (!T.substitute(Fact, Otherwise)->isFalse())
        continue;
      Literals.push_back(Holds ? Test : T.negate(Test));
      Replacements.push_back({{Test, T.truth(Holds)}});
      Fact = T.substitute(Fact, Replacements.back());
      return true;
    }
  return false;
}

Term SettledTests::simplify(Term Value) {
  for (std::unordered_map<Term, Term> &Done : Replacements)
    Value = T.substitute(Value, Done);
  return Value;
}

} // namespace checkdp
