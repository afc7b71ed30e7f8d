#include "loop/synthesis/smt/Solver.h"
#include "loop/certificate/Instances.h"
#include "loop/synthesis/Limits.h"
#include <algorithm>

namespace checkdp {
namespace {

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
  std::vector<Term> Found;
  for (Term Factor : factorsOf(Monomial))
    if (Factor->Kind == TermKind::Variable && T.rangeOf(Factor).High == 1)
      Found.push_back(T.subtract(apartFrom(T, Monomial, Factor), Monomial));
    else if (Factor->is(Math::Exp))
      Found.push_back(
          T.subtract(Monomial, T.multiply(Monomial, T.inverse(Factor))));
    else if (Factor->Kind == TermKind::Inverse)
      for (Term Part : Factor->operand()->Args)
        if (Part->is(Math::Exp))
          Found.push_back(T.subtract(T.multiply(Monomial, Part), Monomial));
  return Found;
}

} // namespace

void Solver::introduce(Term Formula, bool IsLemma) {
  Backend.add(Formula);
  std::vector<Term> Unknowns;
  walk({&Formula, 1}, Seen, [&](Term Sub) {
    if (Sub->Kind == TermKind::Apply || Sub->isNonlinear())
      Unknowns.push_back(Sub);
  });
  if (!IsLemma)
    walk({&Formula, 1}, SeenInFacts, [&](Term Sub) {
      if (!Sub->isComparison())
        return;
      for (Term Part : monomialsOf(Sub->operand()))
        for (Term Factor : factorsOf(Part))
          Mentions[Factor].emplace_back(Sub, Part);
    });
  for (Term Unknown : Unknowns) {
    std::vector<Term> Basic = newFactsOf(FunctionLemma{Unknown, Applications});
    bool IsComparable =
        Unknown->Operation == Op::Quot ||
        (!Unknown->is(Math::Unknown) && Unknown->Args.size() == 1);
    if (IsComparable && Applications.size() < MaxComparedApplications)
      Applications.push_back(Unknown);
    if (Mode == Arithmetic::Exact)
      llvm::append_range(Basic, newFactsOf(WrapLemma{Unknown}));
    // These count as facts, so that their comparisons can be scaled too.
    for (Term Fact : Basic) {
      if (Unknown->Kind == TermKind::Apply)
        Consequences[Unknown].push_back(Fact);
      introduce(Fact, Unknown->Kind != TermKind::Apply);
    }
  }
}

std::vector<Term> Solver::newFactsOf(const Lemma &Proposed) {
  std::vector<Term> Facts = instantiate(T, Proposed);
  std::erase_if(Facts, [&](Term Fact) {
    return Fact->isTrue() || !Known.insert(Fact).second;
  });
  if (!Facts.empty())
    Lemmas.push_back(Proposed);
  llvm::append_range(Stated, Facts);
  return Facts;
}

bool Solver::holdsInModel(const Lemma &Proposed) {
  return llvm::all_of(instantiate(T, Proposed),
                      [&](Term Fact) { return Model->holds(Fact); });
}

void Solver::add(Term Fact) {
  if (!Fact->isTrue())
    introduce(Fact, /*IsLemma=*/false);
}

void Solver::addLemma(const Lemma &Proposed) {
  for (Term Fact : newFactsOf(Proposed))
    introduce(Fact, /*IsLemma=*/true);
}

Term Solver::guard(Term Fact) {
  Term Switch = T.variable("on", Sort::Bool);
  add(T.implies(Switch, Fact));
  return Switch;
}

Answer Solver::check(std::span<const Term> Assumptions) {
  Answer Result = Backend.solve(Assumptions);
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
    if (Sub->isNonlinear())
      IsExact = IsExact && (*Model)(Sub) == Model->fromOperands(Sub);
    else
      IsExact = IsExact && holdsInModel(WrapLemma{Sub});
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
  if (Multiplier->isNumber() ||
      factorsOf(Multiplier).size() > MaxMultiplierDegree)
    return std::nullopt;
  return Multiplier;
}

void Solver::scaleComparisons(Term Monomial, std::vector<Lemma> &Found) {
  Evaluator<Rational> &Value = *Model;
  auto Try = [&](Term Atom, Term Multiplier) {
    bool Holds = Value.holds(Atom);
    if (Atom->Kind == TermKind::IsZero && !Holds)
      return;
    ScalingLemma Scaling{Atom, Holds,
                         T.scale(Multiplier, Value(Multiplier) < 0 ? -1 : 1)};
    for (Term Fact : instantiate(T, Scaling))
      if (!Known.contains(Fact) && !Value.holds(Fact)) {
        Found.emplace_back(Scaling);
        Consequences[Monomial].push_back(Fact);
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
    if (Factor->operand()->Cases > 1)
      Found.emplace_back(QuotientLemma{Factor, apartFrom(T, Monomial, Factor)});
    Linear Divisor(Factor->operand());
    Term Key = factorsOf(Divisor.Parts.begin()->first).front();
    for (auto [Atom, Part] : Mentions[Key])
      if (Divisor.Parts.contains(Part))
        Try(Atom, Monomial);
  }
}

bool Solver::refine(const std::vector<Term> &Focus) {
  std::vector<Term> Unknowns, Roots = Focus;
  std::vector<Lemma> Found;
  std::unordered_set<Term> Visited;
  while (!Roots.empty())
    walk(std::exchange(Roots, {}), Visited, [&](Term Sub) {
      if (Sub->Kind != TermKind::Apply && !Sub->isNonlinear())
        return;
      Unknowns.push_back(Sub);
      if (auto It = Consequences.find(Sub); It != Consequences.end())
        Roots.insert(Roots.end(), It->second.begin(), It->second.end());
    });
  Evaluator<Rational> &Value = *Model;
  bool IsAnyWrong = false;
  for (Term Unknown : Unknowns) {
    if (!holdsInModel(WrapLemma{Unknown}))
      Found.emplace_back(WrapLemma{Unknown});
    if (Unknown->isNonlinear() &&
        Value(Unknown) != Value.fromOperands(Unknown)) {
      IsAnyWrong = true;
      Found.emplace_back(SignLemma{Unknown});
    }
  }
  for (Term Unknown : Unknowns)
    if (IsAnyWrong && Unknown->isNonlinear() &&
        Found.size() < MaxLemmasPerRound)
      scaleComparisons(Unknown, Found);
  size_t Before = Lemmas.size();
  for (const Lemma &Proposed : Found)
    addLemma(Proposed);
  return Lemmas.size() > Before;
}

Answer Solver::checkClosely(std::span<const Term> Assumptions,
                            const std::function<std::vector<Term>()> &Focus,
                            unsigned Rounds) {
  Answer Result = check(Assumptions);
  while (Result == Answer::Sat && Rounds-- > 0 && Stated.size() < MaxLemmas) {
    // What is wrong may be a product that only an earlier lemma mentions.
    std::vector<Term> Roots = Focus();
    if (!refine(Roots) && (Roots.empty() || !refine(std::vector(Stated))))
      break;
    Result = check(Assumptions);
  }
  return Result;
}

} // namespace checkdp
