#include "loop/synthesis/smt/Solver.h"
#include "loop/kernel/terms/Lemmas.h"
#include <algorithm>

namespace checkdp {
namespace {

constexpr size_t MaxLemmasPerRound = 60, MaxLemmas = 600, MaxDegree = 6,
                 MaxCompared = 12;

bool isNonlinear(Term T) {
  return T->Kind == TermKind::Product || T->Kind == TermKind::Inverse;
}

bool isComparison(Term T) {
  return T->Kind == TermKind::AtMostZero || T->Kind == TermKind::IsZero;
}

/// The monomials of a sum, and of the arms of its choices.
void collectMonomials(Term T, std::unordered_set<Term> &Seen,
                      std::vector<Term> &Found) {
  if (!Seen.insert(T).second)
    return;
  if (T->Kind != TermKind::Sum && T->Kind != TermKind::Ite)
    return Found.push_back(T);
  for (Term Arg : T->Args)
    if (Arg->Type != Sort::Bool)
      collectMonomials(Arg, Seen, Found);
}

/// The factors of `Monomial` that do not occur in `Part`.
Term apartFrom(Terms &T, Term Monomial, Term Part) {
  std::unordered_set<Term> Inside;
  walk({&Part, 1}, Inside, [](Term) {});
  Term Rest = T.number(1);
  for (Term Factor : factorsOf(Monomial))
    if (!Inside.contains(Factor))
      Rest = T.multiply(Rest, Factor);
  return Rest;
}

/// `Monomial` with a factor measured from one: a weight below one leaves a
/// rest, and the odds `exp(x)` of a coin have an excess.
std::vector<Term> restsOf(Terms &T, Term Monomial) {
  auto IsExp = [](Term Sub) {
    return Sub->Kind == TermKind::Apply && Sub->Name == "exp";
  };
  std::vector<Term> Found;
  for (Term Factor : factorsOf(Monomial))
    if (Factor->Kind == TermKind::Variable && T.upperBoundOf(Factor) == 1)
      Found.push_back(T.subtract(apartFrom(T, Monomial, Factor), Monomial));
    else if (IsExp(Factor))
      Found.push_back(
          T.subtract(Monomial, T.multiply(Monomial, T.inverse(Factor))));
    else if (Factor->Kind == TermKind::Inverse)
      for (Term Part : Factor->Args[0]->Args)
        if (IsExp(Part))
          Found.push_back(T.subtract(T.multiply(Monomial, Part), Monomial));
  return Found;
}

} // namespace

void Solver::introduce(Term Formula, bool IsLemma) {
  Backend.add(Formula);
  std::vector<Term> Unknowns;
  walk({&Formula, 1}, Seen, [&](Term Sub) {
    if (Sub->Kind == TermKind::Apply || isNonlinear(Sub))
      Unknowns.push_back(Sub);
  });
  if (!IsLemma)
    walk({&Formula, 1}, SeenInFacts, [&](Term Sub) {
      if (!isComparison(Sub))
        return;
      std::unordered_set<Term> Visited;
      std::vector<Term> Parts;
      collectMonomials(Sub->Args[0], Visited, Parts);
      for (Term Part : Parts)
        for (Term Factor : factorsOf(Part))
          Mentions[Factor].emplace_back(Sub, Part);
    });
  for (Term Unknown : Unknowns) {
    std::vector<Term> Basic = basicLemmas(T, Unknown, Applications);
    if ((Unknown->Args.size() == 1 || Unknown->Name == "quot") &&
        Unknown->Kind == TermKind::Apply &&
        displayName(Unknown->Name) == Unknown->Name &&
        Applications.size() < MaxCompared)
      Applications.push_back(Unknown);
    if (Mode == Arithmetic::Exact)
      if (std::optional<Term> Definition = definitionOf(T, Unknown))
        Basic.push_back(*Definition);
    // These count as facts, so that their comparisons can be scaled too.
    for (Term Lemma : Basic)
      if (!Lemma->isTrue() && Known.insert(Lemma).second) {
        Lemmas.push_back(Lemma);
        if (Unknown->Kind == TermKind::Apply)
          Consequences[Unknown].push_back(Lemma);
        introduce(Lemma, Unknown->Kind != TermKind::Apply);
      }
  }
}

void Solver::add(Term Fact) {
  if (!Fact->isTrue())
    introduce(Fact, /*IsLemma=*/false);
}

void Solver::addLemma(Term Lemma) {
  if (Lemma->isTrue() || !Known.insert(Lemma).second)
    return;
  Lemmas.push_back(Lemma);
  introduce(Lemma, /*IsLemma=*/true);
}

Term Solver::guard(Term Fact) {
  Term Switch = T.variable("on", Sort::Bool);
  add(T.implies(Switch, Fact));
  return Switch;
}

Answer Solver::check(std::span<const Term> Assumptions) {
  Answer Result = Backend.check(Assumptions);
  Model.reset();
  if (Result == Answer::Sat)
    Model.emplace([this](Term Unknown, Evaluator<Rational> &) {
      return Backend.valueOf(Unknown);
    });
  return Result;
}

bool Solver::isModelExact(Term Formula) {
  bool IsExact = true;
  walk({&Formula, 1}, [&](Term Sub) {
    if (isNonlinear(Sub))
      IsExact = IsExact && (*Model)(Sub) == Model->fromOperands(Sub);
    else if (std::optional<Term> Definition = definitionOf(T, Sub))
      IsExact = IsExact && Model->holds(*Definition);
  });
  return IsExact;
}

/// What turns `Part` into `Monomial`, dividing only by what cannot be zero.
std::optional<Term> Solver::multiplierFor(Term Monomial, Term Part) {
  std::vector<Term> Wanted = factorsOf(Monomial);
  Term Multiplier = T.number(1);
  for (Term Factor : factorsOf(Part)) {
    if (auto It = std::find(Wanted.begin(), Wanted.end(), Factor);
        It != Wanted.end())
      Wanted.erase(It);
    else if (!T.signsOf(Factor).Zero)
      Multiplier = T.multiply(Multiplier, T.inverse(Factor));
    else
      return std::nullopt;
  }
  for (Term Factor : Wanted)
    Multiplier = T.multiply(Multiplier, Factor);
  if (Multiplier->isNumber() || factorsOf(Multiplier).size() > MaxDegree)
    return std::nullopt;
  return Multiplier;
}

void Solver::scaleComparisons(Term Monomial, std::vector<Term> &Found) {
  Evaluator<Rational> &Value = *Model;
  auto Try = [&](Term Atom, Term Multiplier) {
    bool Holds = Value.holds(Atom);
    if (Atom->Kind == TermKind::IsZero && !Holds)
      return;
    Term Lemma = scalingLemma(T, Atom, Holds, Multiplier,
                              Value(Multiplier) < 0 ? -1 : 1);
    if (!Known.contains(Lemma) && !Value.holds(Lemma)) {
      Found.push_back(Lemma);
      Consequences[Monomial].push_back(Lemma);
    }
  };
  std::vector<Term> Factors = factorsOf(Monomial);
  // A factor whose sign is open is a variable of the program, and what bounds
  // it is more likely to matter than what bounds a positive parameter.
  bool HasOpenFactor = std::any_of(Factors.begin(), Factors.end(),
                                   [&](Term F) { return T.signsOf(F).Zero; });
  for (Term Factor : Factors) {
    if (HasOpenFactor && !T.signsOf(Factor).Zero)
      continue;
    for (auto [Atom, Part] : Mentions[Factor])
      if (std::optional<Term> Multiplier = multiplierFor(Monomial, Part)) {
        Try(Atom, *Multiplier);
        for (Term Rest : restsOf(T, *Multiplier))
          Try(Atom, Rest);
      }
    // A bound on x, times the monomial, bounds the monomial with 1 / x in it.
    if (Factor->Kind != TermKind::Inverse)
      continue;
    if (Factor->Args[0]->Cases > 1)
      Found.push_back(quotientLemma(T, Factor, apartFrom(T, Monomial, Factor)));
    Linear Divisor(Factor->Args[0]);
    Term Key = factorsOf(Divisor.Parts.begin()->first).front();
    for (auto [Atom, Part] : Mentions[Key])
      if (Divisor.Parts.contains(Part))
        Try(Atom, Monomial);
  }
}

bool Solver::refine(const std::vector<Term> &Focus) {
  std::vector<Term> Unknowns, Found, Roots = Focus;
  std::unordered_set<Term> Visited;
  while (!Roots.empty())
    walk(std::exchange(Roots, {}), Visited, [&](Term Sub) {
      if (Sub->Kind != TermKind::Apply && !isNonlinear(Sub))
        return;
      Unknowns.push_back(Sub);
      if (auto It = Consequences.find(Sub); It != Consequences.end())
        Roots.insert(Roots.end(), It->second.begin(), It->second.end());
    });
  Evaluator<Rational> &Value = *Model;
  bool IsAnyWrong = false;
  for (Term Unknown : Unknowns) {
    if (std::optional<Term> Definition = definitionOf(T, Unknown);
        Definition && !Value.holds(*Definition))
      Found.push_back(*Definition);
    if (isNonlinear(Unknown) && Value(Unknown) != Value.fromOperands(Unknown)) {
      IsAnyWrong = true;
      Found.push_back(signLemma(T, Unknown));
    }
  }
  for (Term Unknown : Unknowns)
    if (IsAnyWrong && isNonlinear(Unknown) && Found.size() < MaxLemmasPerRound)
      scaleComparisons(Unknown, Found);
  size_t Before = Lemmas.size();
  for (Term Lemma : Found)
    addLemma(Lemma);
  return Lemmas.size() > Before;
}

Answer Solver::checkClosely(std::span<const Term> Assumptions,
                            const std::function<std::vector<Term>()> &Focus,
                            unsigned Rounds) {
  Answer Result = check(Assumptions);
  while (Result == Answer::Sat && Rounds-- > 0 && Lemmas.size() < MaxLemmas) {
    // What is wrong may be a product that only an earlier lemma mentions.
    std::vector<Term> Roots = Focus();
    if (!refine(Roots) && (Roots.empty() || !refine(std::vector(Lemmas))))
      break;
    Result = check(Assumptions);
  }
  return Result;
}

} // namespace checkdp
