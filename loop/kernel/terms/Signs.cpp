// What the preconditions say about signs. This is what lets `eps / eps` be 1.

#include "loop/kernel/terms/Terms.h"

namespace checkdp {
namespace {

Signs signsOfProduct(Signs A, Signs B) {
  return {(A.Negative && B.Positive) || (A.Positive && B.Negative),
          A.Zero || B.Zero,
          (A.Positive && B.Positive) || (A.Negative && B.Negative)};
}

Signs intersect(Signs A, Signs B) {
  return {A.Negative && B.Negative, A.Zero && B.Zero, A.Positive && B.Positive};
}

/// One end of an interval, mirrored if need be so that it is a lower end.
struct End {
  std::optional<Rational> At;
  bool IsOpen = false;

  void add(const std::optional<Rational> &Other, bool OtherIsOpen,
           const Rational &Factor) {
    if (At && Other)
      *At += *Other * Factor;
    else
      At.reset();
    IsOpen = IsOpen || OtherIsOpen;
  }
  bool excludesNegative() const { return At && *At >= 0; }
  bool excludesZero() const { return At && (*At > 0 || (*At == 0 && IsOpen)); }
};

} // namespace

void Terms::rely(Term Fact) {
  Relied.push_back(Fact);
  addBounds(Fact);
}

void Terms::addBounds(Term Fact) {
  if (Fact->Kind == TermKind::And) {
    for (Term Part : Fact->Args)
      addBounds(Part);
    return;
  }
  bool IsNegated = Fact->Kind == TermKind::Not;
  Term Atom = IsNegated ? Fact->operand() : Fact;
  // `n != 0` of a length says that it is positive.
  if (Atom->Kind == TermKind::IsZero && IsNegated) {
    Signs S = signsOf(Atom->operand());
    if (S.Negative != S.Positive)
      addBounds(less(number(0), scale(Atom->operand(), S.Positive ? 1 : -1)));
    return;
  }
  bool IsEquation = Atom->Kind == TermKind::IsZero;
  if (Atom->Kind != TermKind::AtMostZero && !IsEquation)
    return;
  auto [Direction, Factor] = directionOf(Atom->operand());
  Rational Bound = -Linear(Atom->operand()).Constant / Factor;
  bool IsUpper = (Factor > 0) != IsNegated, IsOpen = IsNegated;
  if (IsOpen && Direction->Type == Sort::Int && isWhole(Bound)) {
    Bound += IsUpper ? -1 : 1;
    IsOpen = false;
  }
  Range &R = Bounds[Direction];
  if ((IsUpper || IsEquation) &&
      (!R.High || Bound < *R.High || (Bound == *R.High && IsOpen))) {
    R.High = Bound;
    R.HighIsOpen = IsOpen;
  }
  if ((!IsUpper || IsEquation) &&
      (!R.Low || Bound > *R.Low || (Bound == *R.Low && IsOpen))) {
    R.Low = Bound;
    R.LowIsOpen = IsOpen;
  }
  KnownSigns.clear();
}

Signs Terms::signsOfAtom(Term T) {
  switch (T->Kind) {
  case TermKind::Product: {
    Signs S{false, false, true};
    for (Term Factor : T->Args)
      S = signsOfProduct(S, signsOf(Factor));
    return S;
  }
  case TermKind::Inverse:
    return signsOf(T->operand());
  case TermKind::Ite: {
    Signs A = signsOf(T->arm(true)), B = signsOf(T->arm(false));
    return {A.Negative || B.Negative, A.Zero || B.Zero,
            A.Positive || B.Positive};
  }
  case TermKind::Apply:
    if (T->is(Math::Exp) || (T->is(Math::Pow) && isPositive(T->left())))
      return {false, false, true};
    if (T->is(Math::Sqrt) && !signsOf(T->operand()).Negative)
      return signsOf(T->operand());
    if (T->is(Math::Log) && isPositive(T->operand()))
      return signsOf(subtract(T->operand(), number(1)));
    return {};
  default:
    return {};
  }
}

Term Terms::knownRange(Term T) {
  Range R = rangeOf(T);
  auto Orders = [&](Term Below, Term Above, bool IsStrict) {
    Term Difference =
        IsStrict ? subtract(Above, Below) : subtract(Below, Above);
    Term Atom = intern({TermKind::AtMostZero, Sort::Bool, {Difference}});
    return IsStrict ? negate(Atom) : Atom;
  };
  Term Fact = R.Low ? Orders(number(*R.Low), T, R.LowIsOpen) : truth(true);
  return R.High ? both(Fact, Orders(T, number(*R.High), R.HighIsOpen)) : Fact;
}

Terms::Range Terms::rangeOf(Term T) {
  auto It = Bounds.find(T);
  Range R = It == Bounds.end() ? Range() : It->second;
  Signs S = signsOfAtom(T);
  if (!S.Negative && (!R.Low || *R.Low < 0)) {
    R.Low = 0;
    R.LowIsOpen = !S.Zero;
  }
  // The usual probabilities, such as 1 / (1 + exp(eps)), lie below one.
  bool Inverts = T->Kind == TermKind::Inverse;
  if (Inverts || T->is(Math::Exp)) {
    Signs Excess = signsOf(subtract(T->operand(), number(Inverts ? 1 : 0)));
    if (!Excess.Negative && !Inverts && *R.Low < 1) {
      R.Low = 1;
      R.LowIsOpen = !Excess.Zero;
    } else if (!Excess.Negative && Inverts && (!R.High || *R.High > 1)) {
      R.High = 1;
      R.HighIsOpen = !Excess.Zero;
    }
  }
  if (!S.Positive && (!R.High || *R.High > 0)) {
    R.High = 0;
    R.HighIsOpen = !S.Zero;
  }
  return R;
}

Signs Terms::signsOf(Term T) {
  if (T->isNumber())
    return {T->Constant < 0, T->Constant == 0, T->Constant > 0};
  if (auto It = KnownSigns.find(T); It != KnownSigns.end())
    return It->second;
  Linear L(T);
  auto SignsOfSum = [&](const std::vector<std::pair<Range, Rational>> &Parts) {
    End Low{L.Constant}, High{-L.Constant};
    for (const auto &[R, Factor] : Parts) {
      bool Keeps = Factor > 0;
      (Keeps ? Low : High).add(R.Low, R.LowIsOpen, ::abs(Factor));
      (Keeps ? High : Low).add(R.High, R.HighIsOpen, -::abs(Factor));
    }
    return Signs{!Low.excludesNegative(),
                 !Low.excludesZero() && !High.excludesZero(),
                 !High.excludesNegative()};
  };
  std::vector<std::pair<Range, Rational>> Parts;
  for (const auto &[Part, Factor] : L.Parts)
    Parts.emplace_back(rangeOf(Part), Factor);
  Signs S = SignsOfSum(Parts);
  if (L.Parts.size() > 1 && !Bounds.empty()) {
    auto [Direction, Factor] = directionOf(T);
    if (auto It = Bounds.find(Direction); It != Bounds.end())
      S = intersect(S, SignsOfSum({{It->second, Factor}}));
  }
  // What a share leaves of the budget, `eps - share * eps`, is not zero.
  // Knowing its sign too would simplify away the lemmas that tell the solver.
  if (L.Parts.size() > 1 && S.Zero)
    if (auto Split = withCommonFactor(T))
      S.Zero = signsOf(Split->first).Zero || signsOf(Split->second).Zero;
  return KnownSigns[T] = S;
}

} // namespace checkdp
