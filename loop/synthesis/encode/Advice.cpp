#include "loop/synthesis/encode/Advice.h"
#include "loop/synthesis/Limits.h"

namespace checkdp {
namespace {

/// Tries to unroll each loop, and cuts it if it is not sure to end soon.
class UnrollingPlanner : public Encoder {
public:
  UnrollingPlanner(Encoding &E, const HoleValues &Holes, Unrolling ShortLoops)
      : Encoder(E, E.T.numbers(Holes), E.T.number(1), usualAdvice()),
        ShortLoops(ShortLoops) {}

  std::vector<unsigned> Plan;

private:
  void runLoop(BlockId Header) override {
    size_t Own = Plan.size(), NumStatements = E.Statements.size(),
           NumCuts = E.Cuts.size();
    Plan.push_back(0);
    Term Rest = unroll(Header, [&](unsigned Done, Term Running) {
      Plan[Own] = Done;
      return ++Iterations < MaxUnrolledInAll && Done < MaxUnrolledInProof &&
             (ShortLoops == Unrolling::Constant ? Running->isTrue()
                                                : !Running->isFalse());
    });
    if (Rest->isFalse())
      return;
    E.Statements.resize(NumStatements);
    E.Cuts.resize(NumCuts);
    Plan.resize(Own);
    Plan.push_back(0);
    Iterations = 0;
    cut(Header);
  }

  Unrolling ShortLoops;
  unsigned Iterations = 0;
};

/// A test or its negation, whose opposite makes `Fact` false.
Term findSettledTest(Terms &T, Term Fact) {
  // Inner tests come first, since settling an outer one removes them.
  std::vector<Term> Tests;
  walk({&Fact, 1}, [&](Term Sub) {
    if (Sub->Type == Sort::Bool && Sub->Kind != TermKind::Truth &&
        Sub->Kind != TermKind::Not)
      Tests.push_back(Sub);
  });
  for (Term Test : Tests)
    for (bool Holds : {true, false})
      if (Substitution Otherwise{{Test, T.truth(!Holds)}};
          T.substitute(Fact, Otherwise)->isFalse())
        return Holds ? Test : T.negate(Test);
  return nullptr;
}

} // namespace

Advice usualAdvice() {
  return {
      .FindSettledTest = [Left = MaxSettledTests](Terms &T, Term Fact) mutable {
        return Left-- ? findSettledTest(T, Fact) : nullptr;
      }};
}

std::vector<unsigned> planUnrolling(const VerificationProblem &Problem,
                                    const ProofCase &Case,
                                    const HoleValues &Holes,
                                    Unrolling ShortLoops) {
  if (ShortLoops == Unrolling::None || Problem.Tables.Loops.empty())
    return {};
  Terms T;
  Encoding Trial(T, Problem, Case);
  UnrollingPlanner Planner(Trial, Holes, ShortLoops);
  Planner.run();
  if (llvm::all_of(Planner.Plan, [](unsigned Count) { return Count == 0; }))
    return {};
  return std::move(Planner.Plan);
}

} // namespace checkdp
