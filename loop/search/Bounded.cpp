#include "loop/search/Bounded.h"
#include "loop/symbolic/Interpreter.h"

namespace checkdp {
namespace {

constexpr unsigned RefinementRounds = 4;

/// A formula, with the facts about the cells that it mentions.
struct Problem {
  Encoding &E;
  std::vector<Term> Formulas;

  Problem(Encoding &E, Term Goal) : E(E), Formulas(E.Inputs.factsFor(Goal)) {
    Formulas.push_back(Goal);
  }

  /// Tries the linear solver, and Z3's own if that gives a test that `Accepts`
  /// turns down.
  PreconditionCheck
  solve(const std::function<bool(const TestCase &)> &Accepts) {
    PreconditionCheck Found;
    for (Arithmetic Mode : {Arithmetic::Linear, Arithmetic::Exact}) {
      Solver Z3(E.T, Mode);
      for (Term Formula : Formulas)
        Z3.add(Formula);
      Found.Result = Z3.checkClosely(
          {}, [&] { return Formulas; },
          Mode == Arithmetic::Linear ? RefinementRounds : 0);
      if (Found.Result == Answer::Unsat)
        break;
      if (Found.Result == Answer::Sat)
        if (TestCase Test = testFromModel(E, Formulas, Z3.model());
            Accepts(Test))
          return {Answer::Sat, std::move(Test)};
    }
    return Found;
  }
};

} // namespace

std::optional<TestCase> findFailingTest(const Subject &S,
                                        const Directions &Case,
                                        const BoundedQuery &Query) {
  auto IsSought = [&](unsigned Id) {
    return !Query.OnlyWellFormedness ||
           S.Tables.Obligations[Id].isWellFormedness();
  };
  Terms T;
  Encoding E(T, S, Case);
  encode(E,
         {asTerms(T, Query.Holes), T.number(Query.Multiple), Query.Iterations});
  // A run stops at its first failure, whichever assertion that is.
  Term Fails = T.truth(false);
  for (auto It = E.Events.rbegin(); It != E.Events.rend(); ++It)
    Fails = It->Kind == Event::Assert && IsSought(It->Index)
                ? T.implies(It->Holds, Fails)
                : T.both(It->Holds, Fails);
  if (Fails->isFalse())
    return std::nullopt;
  auto IsReal = [&](const TestCase &Test) {
    Interpreter Run(S, Test);
    return Run.run(approximate(Query.Holes), approximate(Query.Multiple)) ==
               Interpreter::Failed &&
           IsSought(Run.failure().Id);
  };
  return Problem(E, Fails).solve(IsReal).Witness;
}

PreconditionCheck checkPreconditions(const Subject &S, const Directions &Case,
                                     std::optional<unsigned> BoundedRule) {
  Terms T;
  Encoding E(T, S, Case);
  HoleValues Holes(S.Tables.Holes.size());
  encode(E, {asTerms(T, Holes), T.number(1), 1});
  std::vector<Term> Facts;
  for (size_t I = 0; I < E.NumPreconditions; ++I)
    Facts.push_back(E.Events[I].Holds);
  if (BoundedRule)
    Facts.push_back(T.atMost(T.number(0), E.Inputs.Rules[*BoundedRule].Bound));
  return Problem(E, T.all(std::move(Facts))).solve([&](const TestCase &Test) {
    return Interpreter(S, Test).run(approximate(Holes), 1, [](const Instr &I) {
      return I.Code != Op::Claim;
    }) != Interpreter::Rejected;
  });
}

} // namespace checkdp
