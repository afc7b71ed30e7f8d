#include "loop/kernel/Conditions.h"
#include "loop/synthesis/invariant/Candidates.h"
#include "loop/synthesis/smt/Solver.h"
#include <algorithm>

namespace checkdp {
namespace {

const char *stepKindOf(Obligation::KindType Kind) {
  if (Kind == Obligation::Budget)
    return "cost";
  return Kind == Obligation::Injective ? "injectivity" : "assertion";
}

} // namespace

std::vector<Term> indicesOfInterest(const Encoding &E) {
  std::vector<Term> Roots, Indices{E.AnyIndex};
  std::unordered_set<std::string> Arrays;
  for (const Event &Next : E.Events)
    if (Next.Holds)
      Roots.push_back(Next.Holds);
  for (const Cut &C : E.Cuts)
    for (const Cut::StateVariable &V : C.State) {
      Roots.insert(Roots.end(), {V.Initial, V.Next});
      if (V.Current->Kind == TermKind::Apply)
        Arrays.insert(V.Current->Name);
    }
  walk(Roots, [&](Term Cell) {
    if (Cell->Kind == TermKind::Apply && Arrays.contains(Cell->Name) &&
        std::find(Indices.begin(), Indices.end(), Cell->Args[0]) ==
            Indices.end())
      Indices.push_back(Cell->Args[0]);
  });
  return Indices;
}

Term assumptionOf(const Encoding &E, const Cut &C, Term Invariant,
                  const std::vector<Term> &Indices) {
  std::vector<Term> Instances{Invariant};
  // A flag may stand for an equality at the one index, so it stays with it.
  bool HasFlag = false;
  walk({&Invariant, 1}, [&](Term Sub) {
    for (const Cut &Any : E.Cuts)
      HasFlag = HasFlag || std::count(Any.Flags.begin(), Any.Flags.end(), Sub);
  });
  for (Term Index : HasFlag ? std::vector<Term>() : Indices) {
    std::unordered_map<Term, Term> At{{E.AnyIndex, Index}};
    Instances.push_back(E.T.substitute(Invariant, At));
  }
  return E.T.implies(C.Entered, E.T.all(std::move(Instances)));
}

std::optional<Argument>
makeArgument(const Encoding &E,
             const std::vector<std::vector<Term>> &Invariants) {
  Terms &T = E.T;
  Argument A;
  std::vector<Term> Indices = indicesOfInterest(E);
  auto Show = [&](const char *Kind, const Location &Where, Term Goal) {
    if (!Goal->isTrue())
      A.Steps.push_back({Kind, Where, A.Assumptions.size(), Goal});
  };
  for (const Event &Next : E.Events) {
    if (Next.Kind == Event::Assert) {
      const Obligation &O = E.S.Tables.Obligations[Next.Index];
      Show(stepKindOf(O.Kind), O.Failure.Where, Next.Holds);
    }
    if (Next.Kind == Event::Assume || Next.Kind == Event::Assert) {
      A.Assumptions.push_back(Next.Holds);
      continue;
    }
    const Cut &C = E.Cuts[Next.Index];
    Term Invariant = T.all(Invariants[Next.Index]);
    if (Next.Kind == Event::Repeat) {
      StateSubstitution After(T, C, &Cut::StateVariable::Next);
      Show("consecution", C.Where, T.implies(Next.Holds, After(Invariant)));
      continue;
    }
    Term AtStart =
        StateSubstitution(T, C, &Cut::StateVariable::Initial)(Invariant);
    if (!C.isOverState(Invariant))
      return std::nullopt;
    Show(C.State.empty() ? "bounds" : "initiation", C.Where,
         T.implies(C.Entered, AtStart));
    for (Term Part : Invariants[Next.Index])
      A.Assumptions.push_back(assumptionOf(E, C, Part, Indices));
  }
  addAxioms(E, A);
  return A;
}

void addAxioms(const Encoding &E, Argument &A) {
  Neighbourhood Inputs = E.Inputs.afresh();
  auto AddFor = [&](Term Formula) {
    std::vector<Term> Facts = Inputs.factsFor(Formula);
    A.Axioms.insert(A.Axioms.end(), Facts.begin(), Facts.end());
  };
  std::for_each(A.Assumptions.begin(), A.Assumptions.end(), AddFor);
  for (const Argument::Step &S : A.Steps)
    AddFor(S.Goal);
}

bool isValid(Terms &T, Argument &A) {
  constexpr unsigned RefinementRounds = 8;
  Solver Z3(T);
  for (Term Axiom : A.Axioms)
    Z3.add(Axiom);
  for (Term Lemma : A.Lemmas)
    Z3.addLemma(Lemma);
  size_t Assumed = 0;
  for (const Argument::Step &S : A.Steps) {
    while (Assumed < S.NumAssumed)
      Z3.add(A.Assumptions[Assumed++]);
    Term Fails = Z3.guard(T.negate(S.Goal));
    if (Z3.checkClosely(
            {&Fails, 1}, [&] { return std::vector{S.Goal}; },
            RefinementRounds) != Answer::Unsat)
      return false;
    Z3.add(T.negate(Fails));
  }
  A.Lemmas = Z3.lemmas();
  return true;
}

} // namespace checkdp
