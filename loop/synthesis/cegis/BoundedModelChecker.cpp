#include "loop/synthesis/cegis/BoundedModelChecker.h"
#include "loop/certificate/Instances.h"
#include "loop/synthesis/Limits.h"
#include "loop/synthesis/cegis/Interpreter.h"
#include "loop/synthesis/encode/Advice.h"
#include "loop/synthesis/encode/Bounded.h"

namespace checkdp {
namespace {

using Acceptor = std::function<bool(const TestCase &)>;

/// Z3 is asked about `Goal`, with the facts about the cells that it mentions.
class TestQuery {
public:
  TestQuery(const HintedEncoding &E, Term Goal)
      : E(E), Formulas(CellInstances(E.Inputs).factsFor(Goal)) {
    Formulas.push_back(Goal);
  }

  /// Sat may come without a witness, when `Accepts` turns the model down.
  PreconditionCheck solve(Arithmetic Mode, const Acceptor &Accepts) {
    Solver Z3(E.T, Mode);
    Z3.limitWork(MaxBoundedWork);
    for (Term Formula : Formulas)
      Z3.add(Formula);
    Answer Result = Z3.checkClosely(
        {}, [&] { return Formulas; },
        Mode == Arithmetic::Linear ? MaxRoundsForTest : 0);
    if (Result != Answer::Sat)
      return {Result};
    Guess = testFromModel(E, Formulas, Z3.model());
    return {Result, Accepts(Guess) ? std::optional(Guess) : std::nullopt};
  }

  PreconditionCheck solveExactly(const Acceptor &Accepts) {
    PreconditionCheck Found = solve(Arithmetic::Linear, Accepts);
    if (Found.Witness || Found.Result == Answer::Unsat)
      return Found;
    return solve(Arithmetic::Exact, Accepts);
  }

  /// The public scalars that make the formula nonlinear, at the values of the
  /// last model.
  std::map<unsigned, Rational> pins() const {
    std::vector<Term> Operands;
    walk(Formulas, [&](Term Sub) {
      if (Sub->Kind == TermKind::Product || Sub->Kind == TermKind::Inverse ||
          (Sub->Kind == TermKind::Apply && !E.Inputs.columnOf(Sub)))
        Operands.insert(Operands.end(), Sub->Args.begin(), Sub->Args.end());
    });
    std::erase_if(Operands, [&](Term Sub) { return E.Inputs.columnOf(Sub); });
    std::map<unsigned, Rational> Pins;
    walk(Operands, [&](Term Sub) {
      auto It = E.Origins.find(Sub->Name);
      if (Sub->Kind != TermKind::Variable || It == E.Origins.end() ||
          It->second.Value >= Guess.Arguments.size())
        return;
      if (unsigned Index = E.S.Tables.Parameters[It->second.Value].Index;
          !E.Inputs.Inputs[Index].Distance)
        Pins[Index] = Guess.Arguments[It->second.Value].at(0);
    });
    return Pins;
  }

private:
  const HintedEncoding &E;
  std::vector<Term> Formulas;
  TestCase Guess;
};

/// With no iterations, loops are cut.
HintedEncoding encode(Encoding &E, const Sketch &S, const HoleValues &Holes,
                      unsigned Iterations) {
  HintCollector Collector;
  Advice Given = usualAdvice();
  Given.Observe = [&](const Encoder &From, ValueId V) {
    Collector.observe(From, V);
  };
  if (Iterations)
    encodeBounded(E, Holes, Iterations, Given);
  else
    Encoder(E, E.T.numbers(Holes), E.T.number(1), Given).run();
  return Collector.finish(E, S);
}

std::optional<TestCase> search(const Sketch &S, const ProofCase &Case,
                               const BoundedQuery &Query,
                               const std::map<unsigned, Rational> &Pins) {
  auto IsSought = [&](unsigned Id) {
    return !Query.OnlyWellFormedness ||
           S.Tables.Obligations[Id].isWellFormedness();
  };
  Terms T;
  Encoding E(T, S, Case);
  for (const auto &[Index, Value] : Pins)
    E.Inputs.Inputs[Index].Value = T.number(Value);
  HintedEncoding Hinted = encode(E, S, Query.Holes, Query.Iterations);
  // A run stops at its first failure, whichever assertion that is.
  Term Fails = T.truth(false);
  for (const Statement &Next : llvm::reverse(E.Statements))
    if (Next.Kind == Statement::Assert && IsSought(Next.Index))
      Fails = T.implies(Next.Holds, Fails);
    else if (Next.Kind != Statement::Enter)
      Fails = T.both(Next.Holds, Fails);
  if (Fails->isFalse())
    return std::nullopt;
  auto IsReal = [&](const TestCase &Test) {
    Interpreter Run(S, Test);
    return Run.run(approximate(Query.Holes), 1) == Interpreter::Failed &&
           IsSought(Run.failure().Id);
  };
  TestQuery P(Hinted, Fails);
  if (Query.OnlyWellFormedness)
    return P.solveExactly(IsReal).Witness;
  PreconditionCheck Found = P.solve(Arithmetic::Linear, IsReal);
  if (Found.Witness || Found.Result != Answer::Sat || !Pins.empty())
    return Found.Witness;
  std::map<unsigned, Rational> Fixed = P.pins();
  return Fixed.empty() ? std::nullopt : search(S, Case, Query, Fixed);
}

PreconditionCheck solvePreconditions(const Sketch &S, const ProofCase &Case,
                                     std::optional<unsigned> BoundedRule,
                                     unsigned Iterations) {
  Terms T;
  Encoding E(T, S, Case);
  HoleValues Holes(S.Holes.size());
  HintedEncoding Hinted = encode(E, S, Holes, Iterations);
  std::vector<Term> Facts;
  for (size_t I = 0; I < E.NumPreconditions; ++I)
    if (E.Statements[I].Kind == Statement::Assume)
      Facts.push_back(E.Statements[I].Holds);
  if (BoundedRule)
    Facts.push_back(T.atMost(T.number(0), E.Inputs.Rules[*BoundedRule].Bound));
  return TestQuery(Hinted, T.all(std::move(Facts)))
      .solveExactly([&](const TestCase &Test) {
        return Interpreter(S, Test).run(approximate(Holes), 1,
                                        [](const Instr &I) {
                                          return I.Code != Op::Claim;
                                        }) != Interpreter::Rejected;
      });
}

} // namespace

std::optional<TestCase> findFailingTest(const Sketch &S, const ProofCase &Case,
                                        const BoundedQuery &Query) {
  return search(S, Case, Query, {});
}

PreconditionCheck checkPreconditions(const Sketch &S, const ProofCase &Case,
                                     std::optional<unsigned> BoundedRule) {
  PreconditionCheck Found = solvePreconditions(S, Case, BoundedRule, 1);
  // An annotation may call a helper whose loop needs more iterations.
  if (Found.Result == Answer::Unsat && !S.Tables.Loops.empty())
    return solvePreconditions(S, Case, BoundedRule, 0);
  return Found;
}

} // namespace checkdp
