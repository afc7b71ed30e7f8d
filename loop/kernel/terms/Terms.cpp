// Sharing, sums, comparisons and connectives.

#include "loop/kernel/terms/Terms.h"
#include "loop/kernel/Limits.h"

namespace checkdp {
namespace {

size_t hashOf(const Rational &R) {
  return mpz_get_ui(R.get_num_mpz_t()) * 31 + sgn(R) * R.get_den().get_ui();
}

bool isInt(Term T) { return T->Type == Sort::Int; }

/// The positive factor that makes the coefficients coprime whole numbers.
Rational primitiveFactor(const Linear &L) {
  mpz_class Denominator = 1, Divisor = 0;
  for (const auto &[Part, Factor] : L.Parts) {
    Denominator = lcm(Denominator, Factor.get_den());
    Divisor = gcd(Divisor, Factor.get_num());
  }
  return {Denominator, Divisor};
}

} // namespace

bool predates(Term T, unsigned Serial, std::unordered_set<Term> Except) {
  bool AllOlder = true;
  walk({&T, 1}, Except, [&](Term Sub) {
    size_t At = Sub->Name.rfind(NameSuffix);
    if (At != std::string::npos &&
        std::stoul(Sub->Name.substr(At + 1)) >= Serial)
      AllOlder = false;
  });
  return AllOlder;
}

void Linear::add(Term T, const Rational &Factor) {
  assert(isNumber(T->Type));
  auto AddPart = [&](Term Part, const Rational &Amount) {
    auto It = Parts.try_emplace(Part).first;
    assert(It->first == Part && "a foreign term");
    It->second += Amount;
    if (It->second == 0)
      Parts.erase(It);
  };
  if (T->Kind != TermKind::Sum)
    return AddPart(T, Factor);
  Constant += T->Constant * Factor;
  for (size_t I = 0; I < T->Args.size(); ++I)
    AddPart(T->Args[I], T->Factors[I] * Factor);
}

std::vector<Term> factorsOf(Term Monomial) {
  return Monomial->Kind == TermKind::Product ? Monomial->Args
                                             : std::vector{Monomial};
}

void walk(std::span<const Term> Roots, std::unordered_set<Term> &Seen,
          const std::function<void(Term)> &Visit) {
  for (Term T : Roots)
    if (Seen.insert(T).second) {
      walk(T->Args, Seen, Visit);
      Visit(T);
    }
}

void walk(std::span<const Term> Roots, const std::function<void(Term)> &Visit) {
  std::unordered_set<Term> Seen;
  walk(Roots, Seen, Visit);
}

bool mentions(Term T, const std::function<bool(Term)> &IsSought) {
  bool IsFound = false;
  walk({&T, 1}, [&](Term Sub) { IsFound = IsFound || IsSought(Sub); });
  return IsFound;
}

size_t Terms::NodeHash::operator()(Term T) const {
  size_t Hash = size_t(T->Kind) + hashOf(T->Constant) * 17;
  for (Term Arg : T->Args)
    Hash = Hash * 1000003 + Arg->Id;
  for (const Rational &Factor : T->Factors)
    Hash = Hash * 8191 + hashOf(Factor);
  return T->Name.empty() ? Hash : Hash ^ std::hash<std::string>()(T->Name);
}

bool Terms::NodeHash::operator()(Term A, Term B) const {
  return A->Kind == B->Kind && A->Type == B->Type && A->Args == B->Args &&
         A->Constant == B->Constant && A->Factors == B->Factors &&
         A->Name == B->Name && A->Function == B->Function &&
         A->Operation == B->Operation;
}

void Terms::assertOwn(std::span<const Term> Given) const {
  for (Term T : Given)
    assert(T->Id < Nodes.size() && &Nodes[T->Id] == T && "a foreign term");
}

Term Terms::intern(TermNode N) {
  assertOwn(N.Args);

  if (auto It = Table.find(&N); It != Table.end())
    return *It;
  N.Id = Nodes.size();
  if (N.Kind == TermKind::Ite)
    N.Cases = N.arm(true)->Cases + N.arm(false)->Cases;
  else if (N.Kind == TermKind::Sum)
    for (Term Arg : N.Args)
      N.Cases += Arg->Cases - 1;
  N.Cases = std::min(N.Cases, MaxCountedCases);
  return *Table.insert(&Nodes.emplace_back(std::move(N))).first;
}

Term Terms::truth(bool Value) { return intern({.Constant = Value ? 1 : 0}); }

Term Terms::number(const Rational &Value) {
  return intern({.Kind = TermKind::Sum,
                 .Type = isWhole(Value) ? Sort::Int : Sort::Real,
                 .Constant = Value});
}

std::vector<Term> Terms::numbers(std::span<const Rational> Values) {
  std::vector<Term> Result;
  for (const Rational &Value : Values)
    Result.push_back(number(Value));
  return Result;
}

std::string Terms::freshName(const std::string &Name) {
  return Name + NameSuffix + std::to_string(NextName++);
}

Term Terms::variable(const std::string &Name, Sort Type) {
  return intern(
      {.Kind = TermKind::Variable, .Type = Type, .Name = freshName(Name)});
}

Term Terms::apply(const std::string &Name, Sort Type, std::vector<Term> Args) {
  return intern({.Kind = TermKind::Apply,
                 .Type = Type,
                 .Args = std::move(Args),
                 .Name = Name});
}

Term Terms::opaque(Math Function, std::vector<Term> Args) {
  const MathFunction &Row = mathFunction(Function);
  assert(Args.size() == Row.Arity);
  TermNode N{TermKind::Apply, Row.Type, std::move(Args)};
  N.Name = Row.Name;
  // On other numbers, a function of integers means nothing.
  if (Row.Type == Sort::Real || llvm::all_of(N.Args, isInt))
    N.Function = Function;
  return intern(std::move(N));
}

Term Terms::apply(Math Function, std::vector<Term> Args) {
  if (Function == Math::Exp)
    return exp(Args.front());
  return Function == Math::Log ? log(Args.front())
                               : opaque(Function, std::move(Args));
}

Term Terms::apply(Op Operation, std::vector<Term> Args) {
  if (Operation == Op::Div)
    return apply("over_zero", Sort::Real, std::move(Args));
  assert(Operation == Op::Wrap || isDivision(Operation));
  TermNode N{TermKind::Apply, Sort::Int, std::move(Args)};
  N.Name = Operation == Op::Wrap   ? "wrap"
           : Operation == Op::Quot ? "quot"
                                   : "rem";
  if (llvm::all_of(N.Args, isInt) &&
      (Operation != Op::Wrap || N.right()->isNumber()))
    N.Operation = Operation;
  return intern(std::move(N));
}

Term Terms::sum(const Linear &L) {
  if (L.Constant == 0 && L.Parts.size() == 1 && L.Parts.begin()->second == 1)
    return L.Parts.begin()->first;
  TermNode N{.Kind = TermKind::Sum, .Constant = L.Constant};
  bool IsWhole = isWhole(L.Constant);
  N.Args.reserve(L.Parts.size());
  N.Factors.reserve(L.Parts.size());
  for (const auto &[Part, Factor] : L.Parts) {
    N.Args.push_back(Part);
    N.Factors.push_back(Factor);
    IsWhole = IsWhole && isInt(Part) && isWhole(Factor);
  }
  N.Type = IsWhole ? Sort::Int : Sort::Real;
  return intern(std::move(N));
}

Term Terms::add(Term A, Term B) {
  if (A->isZero() || B->isZero())
    return A->isZero() ? B : A;
  Linear L(A);
  L.add(B, 1);
  return sum(L);
}

Term Terms::subtract(Term A, Term B) {
  if (B->isZero())
    return A;
  Linear L(A);
  L.add(B, -1);
  return sum(L);
}

Term Terms::scale(Term A, const Rational &Factor) {
  if (Factor == 1)
    return A;
  Linear L;
  L.add(A, Factor);
  return sum(L);
}

Term Terms::floor(Term A) {
  if (isInt(A))
    return A;
  Linear Whole, Rest(A);
  Whole.Constant = floorOf(Rest.Constant);
  for (const auto &[Part, Factor] : Rest.Parts)
    if (isInt(Part) && isWhole(Factor))
      Whole.add(Part, Factor);
  Rest.add(sum(Whole), -1);
  Term Fraction = sum(Rest);
  if (Signs S = signsOf(Fraction),
      Excess = signsOf(subtract(Fraction, number(1)));
      !S.Negative && !Excess.Zero && !Excess.Positive)
    return sum(Whole);
  if (Fraction->Kind == TermKind::Ite && Fraction->Cases < MaxCountedCases)
    Whole.add(ite(Fraction->condition(), floor(Fraction->arm(true)),
                  floor(Fraction->arm(false))),
              1);
  else
    Whole.add(intern({TermKind::Floor, Sort::Int, {Fraction}}), 1);
  return sum(Whole);
}

Term Terms::abs(Term A) { return ite(atMost(number(0), A), A, scale(A, -1)); }

Term Terms::wrapExactly(Term A, IntRange Range) {
  Rational Period(mpz_class(1) << Range.Bits);
  Term Turns = floor(scale(subtract(A, number(Range.min())), 1 / Period));
  return subtract(A, scale(Turns, Period));
}

Term Terms::fits(Term A, IntRange Range) {
  return Range.Bits ? between(number(Range.min()), A, number(Range.max()))
                    : truth(true);
}

std::pair<Term, Rational> Terms::directionOf(Term T) {
  Linear L(T);
  L.Constant = 0;
  Rational Factor = primitiveFactor(L) * sgn(L.Parts.begin()->second);
  return {scale(sum(L), Factor), 1 / Factor};
}

Term Terms::compare(TermKind Kind, Term Difference) {
  bool IsEquation = Kind == TermKind::IsZero;
  Signs S = signsOf(Difference);
  bool MayHold = S.Zero || (S.Negative && !IsEquation);
  bool MayFail = S.Positive || (S.Negative && IsEquation);
  if (!MayHold || !MayFail)
    return truth(MayHold);
  Linear L(Difference);
  // A choice between constants is a truth value in disguise.
  if (Term Only = L.Parts.begin()->first;
      L.Parts.size() == 1 && Only->Kind == TermKind::Ite &&
      Only->arm(true)->isNumber() && Only->arm(false)->isNumber()) {
    auto Arm = [&](bool Holds) {
      return compare(
          Kind, number(Only->arm(Holds)->Constant * L.Parts.begin()->second +
                       L.Constant));
    };
    return ite(Only->condition(), Arm(true), Arm(false));
  }
  auto [Direction, Factor] = directionOf(Difference);
  Rational Bound = -L.Constant / Factor;
  auto Atom = [&, Direction = Direction](int Sign, const Rational &At) {
    return intern(
        {Kind, Sort::Bool, {scale(subtract(Direction, number(At)), Sign)}});
  };
  if (IsEquation)
    return isInt(Direction) && !isWhole(Bound) ? truth(false) : Atom(1, Bound);
  if (!isInt(Direction))
    return Atom(sgn(Factor), Bound);
  if (Factor > 0)
    return Atom(1, floorOf(Bound));
  return negate(Atom(1, Rational(-floorOf(-Bound) - 1)));
}

Term Terms::atMost(Term A, Term B) {
  if (A->isNumber() && B->isNumber())
    return truth(A->Constant <= B->Constant);
  return compare(TermKind::AtMostZero, subtract(A, B));
}

Term Terms::equal(Term A, Term B) {
  if (A == B || (A->isNumber() && B->isNumber()))
    return truth(A->Constant == B->Constant);
  if (A->Type == Sort::Bool)
    return ite(A, B, negate(B));
  return compare(TermKind::IsZero, subtract(A, B));
}

Term Terms::negate(Term A) {
  assert(A->Type == Sort::Bool);
  if (A->Kind == TermKind::Truth)
    return truth(A->isFalse());
  return A->Kind == TermKind::Not ? A->operand()
                                  : intern({TermKind::Not, Sort::Bool, {A}});
}

Term Terms::all(std::vector<Term> Args) {
  assertOwn(Args);

  std::erase_if(Args, [](Term T) { return T->isTrue(); });
  std::sort(Args.begin(), Args.end(), TermOrder());
  Args.erase(std::unique(Args.begin(), Args.end()), Args.end());
  for (Term T : Args)
    if (T->isFalse() || (T->Kind == TermKind::Not &&
                         std::binary_search(Args.begin(), Args.end(),
                                            T->operand(), TermOrder())))
      return truth(false);
  if (Args.size() <= 1)
    return Args.empty() ? truth(true) : Args.front();
  return intern({TermKind::And, Sort::Bool, std::move(Args)});
}

Term Terms::any(std::vector<Term> Args) {
  for (Term &T : Args)
    T = negate(T);
  return negate(all(std::move(Args)));
}

Term Terms::ite(Term Test, Term Then, Term Else) {
  assert(Test->Type == Sort::Bool &&
         isNumber(Then->Type) == isNumber(Else->Type));
  if (Test->Kind == TermKind::Truth)
    return Test->isTrue() ? Then : Else;
  if (Test->Kind == TermKind::Not)
    return ite(Test->operand(), Else, Then);
  auto Given = [&](Term Arm, bool Holds) {
    return Arm->Kind == TermKind::Ite && Arm->condition() == Test
               ? Arm->arm(Holds)
               : Arm;
  };
  Then = Given(Then, true);
  Else = Given(Else, false);
  if (Then == Else)
    return Then;
  if (Then->Type == Sort::Bool) {
    if (Then->Kind == TermKind::Truth || Else->Kind == TermKind::Truth)
      return Then->isTrue()    ? either(Test, Else)
             : Then->isFalse() ? both(negate(Test), Else)
             : Else->isTrue()  ? implies(Test, Then)
                               : both(Test, Then);
    return intern({TermKind::Ite, Sort::Bool, {Test, Then, Else}});
  }
  // What both arms have stays outside, where it can cancel.
  Linear Common, Left(Then), Right(Else);
  for (const auto &[Part, Factor] : Left.Parts)
    if (auto It = Right.Parts.find(Part);
        It != Right.Parts.end() && It->second == Factor)
      Common.add(Part, Factor);
  if (!Common.Parts.empty()) {
    Term Shared = sum(Common);
    return add(Shared,
               ite(Test, subtract(Then, Shared), subtract(Else, Shared)));
  }
  return intern({TermKind::Ite,
                 isInt(Then) && isInt(Else) ? Sort::Int : Sort::Real,
                 {Test, Then, Else}});
}

Term Terms::rebuild(Term T, std::vector<Term> Operands) {
  TermNode New{T->Kind, T->Type, std::move(Operands)};
  std::vector<Term> &Args = New.Args;
  switch (T->Kind) {
  case TermKind::Apply:
    if (T->Operation)
      return apply(*T->Operation, std::move(Args));
    if (!T->is(Math::Unknown))
      return apply(T->Function, std::move(Args));
    return apply(T->Name, T->Type, std::move(Args));
  case TermKind::Sum: {
    Linear L;
    L.Constant = T->Constant;
    for (size_t I = 0; I < Args.size(); ++I)
      L.add(Args[I], T->Factors[I]);
    return sum(L);
  }
  case TermKind::Product: {
    Term Result = number(1);
    for (Term Factor : Args)
      Result = multiply(Result, Factor);
    return Result;
  }
  case TermKind::Inverse:
    return inverse(New.operand());
  case TermKind::Floor:
    return floor(New.operand());
  case TermKind::Ite:
    return ite(New.condition(), New.arm(true), New.arm(false));
  case TermKind::AtMostZero:
  case TermKind::IsZero:
    return compare(T->Kind, New.operand());
  case TermKind::Not:
    return negate(New.operand());
  case TermKind::And:
    return all(std::move(Args));
  case TermKind::Truth:
  case TermKind::Variable:
    break;
  }
  return T;
}

Term Terms::substitute(Term T, Substitution &Done) {
  if (auto It = Done.find(T); It != Done.end())
    return It->second;
  std::vector<Term> Args;
  Args.reserve(T->Args.size());
  for (Term Arg : T->Args)
    Args.push_back(substitute(Arg, Done));
  Term Result = Args == T->Args ? T : rebuild(T, std::move(Args));
  return Done[T] = Result;
}

} // namespace checkdp
