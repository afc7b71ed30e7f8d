#include "loop/synthesis/invariant/Vocabulary.h"
#include "loop/synthesis/Limits.h"
#include <algorithm>

namespace checkdp {
namespace {

/// `Value` without its constant factor, and that factor.
std::pair<Term, Rational> withoutFactor(Terms &T, Term Value) {
  Linear L(Value);
  Rational Factor = abs(L.Parts.empty() ? L.Constant : L.Parts.begin()->second);
  return Factor == 0 ? std::pair(Value, Rational(1))
                     : std::pair(T.scale(Value, 1 / Factor), Factor);
}

/// For a test `counter < limit`, that the arbitrary index is past the limit.
void addOutside(const HintedEncoding &E, const HintedCut &C,
                std::vector<Term> &Outside) {
  for (Term Difference : C.Differences)
    for (const HintedCut::Pair &P : C.Pairs) {
      if (P.Original->Type != Sort::Int || Difference->Type != Sort::Int)
        continue;
      Term Limit = E.T.subtract(P.Original, Difference);
      if (!Limit->isZero() && predates(Limit, E.Cuts.front().FirstSerial))
        addOnce(Outside, E.T.atMost(Limit, E.AnyIndex));
    }
}

} // namespace

Term numeratorOf(Terms &T, Term Scale) {
  Term First = Scale;
  while (!First->Args.empty() &&
         (First->Kind == TermKind::Sum || First->Kind == TermKind::Ite))
    First = First->Args.back();
  for (Term Factor : factorsOf(First))
    if (Factor->Kind == TermKind::Inverse && !T.signsOf(Factor->operand()).Zero)
      Scale = T.multiply(Scale, Factor->operand());
  return Scale;
}

void addOnce(std::vector<Term> &List, Term Value) {
  if (std::find(List.begin(), List.end(), Value) == List.end())
    List.push_back(Value);
}

Vocabulary::Vocabulary(const HintedEncoding &E)
    : E(E), Declared{E.T.number(1)} {
  Terms &T = E.T;
  auto AddUnit = [&](std::vector<Term> &List, Term Unit) {
    Unit = withoutFactor(T, Unit).first;
    if (!Unit->isNumber() && List.size() < MaxBoundUnits &&
        std::find(Declared.begin(), Declared.end(), Unit) == Declared.end())
      addOnce(List, Unit);
  };
  for (const Neighbourhood::Rule &R : E.Inputs.Rules)
    AddUnit(Declared, R.Bound);
  for (const HintedCut::Sum &S : E.Cuts.back().Sums) {
    AddUnit(Derived, numeratorOf(T, S.Scale));
    Term Whole = T.multiply(E.Claim, S.Scale);
    AddUnit(Derived, Whole);
    if (Whole->isNumber() && Whole->Constant > 2 &&
        Constants.size() < MaxBoundUnits)
      addOnce(Constants, Whole);
  }
  for (const Neighbourhood::Unknowns &U : E.Inputs.Inputs)
    if (U.Value && U.Value->Type == Sort::Int && !U.Distance &&
        Sizes.size() < MaxSizeUnits)
      Sizes.push_back(U.Value);
  Outside.push_back(T.less(E.AnyIndex, T.number(0)));
  for (const HintedCut &C : E.Cuts)
    addOutside(E, C, Outside);
}

std::vector<Group> groupSums(Terms &T,
                             const std::vector<HintedCut::Sum> &Sums) {
  std::vector<Group> Groups;
  for (const HintedCut::Sum &S : Sums) {
    auto [Price, Factor] = withoutFactor(T, T.inverse(S.Scale));
    auto It =
        std::find_if(Groups.begin(), Groups.end(),
                     [Price = Price](Group &G) { return G.Price == Price; });
    if (It == Groups.end())
      It = Groups.insert(It, {Price, T.scale(S.Scale, Factor), T.number(0)});
    It->Shifts = T.add(It->Shifts, T.scale(S.Shifts, Factor));
    ++It->Members;
  }
  return Groups;
}

} // namespace checkdp
