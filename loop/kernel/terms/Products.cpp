// The normal form of products, quotients, exponentials and logarithms. With the
// inverse of zero taken as zero, inverting distributes over products; only
// `x * inverse(x)` needs to know whether x is zero.

#include "loop/kernel/Limits.h"
#include "loop/kernel/terms/Terms.h"

namespace checkdp {
namespace {

/// A monomial order, which makes cancelling a leading monomial terminate.
bool precedes(Term A, Term B) {
  std::vector<Term> Left = factorsOf(A), Right = factorsOf(B);
  if (Left.size() != Right.size())
    return Left.size() < Right.size();
  return std::lexicographical_compare(
      Left.rbegin(), Left.rend(), Right.rbegin(), Right.rend(), TermOrder());
}

Term leadingMonomial(Term T) {
  return T->Kind == TermKind::Sum
             ? *std::max_element(T->Args.begin(), T->Args.end(), precedes)
             : T;
}

bool splitsCheaply(Term A) { return A->Cases > 1 && A->Cases <= MaxSplitCases; }

/// The inverse of a sum such as `fabs(x) + fabs(y)` is simpler as one unknown.
bool isNorm(Term A) {
  return A->Kind == TermKind::Sum &&
         std::ranges::count_if(A->Args, [](Term Part) {
           return Part->Kind == TermKind::Ite && !Part->arm(true)->isNumber();
         }) > 1;
}

} // namespace

Term Terms::byCases(Term A, const std::function<Term(Term)> &Function) {
  Linear L(A);
  auto It = std::find_if(L.Parts.begin(), L.Parts.end(), [](const auto &Part) {
    return Part.first->Kind == TermKind::Ite;
  });
  Term Choice = It->first;
  auto Arm = [&](bool Holds) {
    Linear Case;
    Case.Constant = L.Constant;
    for (const auto &[Part, Factor] : L.Parts) {
      bool Decided = Part->Kind == TermKind::Ite &&
                     Part->condition() == Choice->condition();
      Case.add(Decided ? Part->arm(Holds) : Part, Factor);
    }
    return Function(sum(Case));
  };
  Term Then = Arm(true);
  return ite(Choice->condition(), Then, Arm(false));
}

Term Terms::whereNonZero(Term Test, Term Value) {
  return ite(equal(Test, number(0)), number(0), Value);
}

std::optional<Term> Terms::cancel(const std::vector<Term> &Factors,
                                  Term Inverse) {
  Term Divisor = Inverse->operand(), Lead = leadingMonomial(Divisor);
  // An arm of a choice may hold the leading monomial again.
  if (Divisor->Cases > 1)
    return std::nullopt;
  std::vector<Term> Needed = factorsOf(Lead), Rest;
  Needed.push_back(Inverse);
  std::sort(Needed.begin(), Needed.end(), TermOrder());
  if (!std::includes(Factors.begin(), Factors.end(), Needed.begin(),
                     Needed.end(), TermOrder()))
    return std::nullopt;
  std::set_difference(Factors.begin(), Factors.end(), Needed.begin(),
                      Needed.end(), std::back_inserter(Rest), TermOrder());
  // The divisor is monic, so Lead = Divisor - Tail.
  Term Others = product(Rest), Tail = subtract(Divisor, Lead);
  return subtract(whereNonZero(Divisor, Others),
                  multiply(multiply(Tail, Inverse), Others));
}

Term Terms::product(std::vector<Term> Factors) {
  if (Factors.size() <= 1)
    return Factors.empty() ? number(1) : Factors.front();
  std::sort(Factors.begin(), Factors.end(), TermOrder());
  for (Term Factor : Factors)
    if (Factor->Kind == TermKind::Inverse)
      if (std::optional<Term> Smaller = cancel(Factors, Factor))
        return *Smaller;
  bool IsWhole = std::all_of(Factors.begin(), Factors.end(),
                             [](Term T) { return T->Type == Sort::Int; });
  return intern({TermKind::Product, IsWhole ? Sort::Int : Sort::Real,
                 std::move(Factors)});
}

Term Terms::multiplyMonomials(Term A, Term B) {
  if (A->Id > B->Id)
    std::swap(A, B);
  if (auto It = Products.find({A, B}); It != Products.end())
    return It->second;
  bool SplitsB = B->Cases > 1 && (A->Cases == 1 || B->Cases < A->Cases);
  Term Choice = SplitsB ? B : A, Other = SplitsB ? A : B;
  Term Result;
  if (Choice->Kind == TermKind::Ite &&
      (Other->Cases == 1 || Choice->Cases <= MaxFreeCases ||
       A->Cases * B->Cases <= MaxCases)) {
    bool IsSameTest = Other->Kind == TermKind::Ite &&
                      Other->condition() == Choice->condition();
    auto Arm = [&](bool Holds) {
      return multiply(Choice->arm(Holds),
                      IsSameTest ? Other->arm(Holds) : Other);
    };
    Term Then = Arm(true);
    Result = ite(Choice->condition(), Then, Arm(false));
  } else {
    std::vector<Term> Factors = factorsOf(A), More = factorsOf(B);
    Factors.insert(Factors.end(), More.begin(), More.end());
    Result = product(std::move(Factors));
  }
  return Products[{A, B}] = Result;
}

Term Terms::multiply(Term A, Term B) {
  if (A->isNumber() || B->isNumber())
    return A->isNumber() ? scale(B, A->Constant) : scale(A, B->Constant);
  Linear Left(A), Right(B), Result;
  if (std::min(Left.Parts.size(), Right.Parts.size()) > 1 &&
      Left.Parts.size() * Right.Parts.size() > MaxMonomials)
    return product({A, B});
  Result.add(B, Left.Constant);
  for (const auto &[Part, Factor] : Left.Parts) {
    Result.add(Part, Factor * Right.Constant);
    for (const auto &[Other, OtherFactor] : Right.Parts)
      Result.add(multiplyMonomials(Part, Other), Factor * OtherFactor);
  }
  return sum(Result);
}

std::optional<std::pair<Term, Term>> Terms::withCommonFactor(Term A) {
  for (Term Factor :
       A->Constant == 0 ? factorsOf(A->Args.front()) : std::vector<Term>()) {
    Linear Rest;
    size_t Divided = 0;
    for (; Divided < A->Args.size(); ++Divided) {
      std::vector<Term> Factors = factorsOf(A->Args[Divided]);
      auto It = std::find(Factors.begin(), Factors.end(), Factor);
      if (It == Factors.end())
        break;
      Factors.erase(It);
      Rest.add(product(std::move(Factors)), A->Factors[Divided]);
    }
    if (Divided == A->Args.size())
      return std::pair(Factor, sum(Rest));
  }
  return std::nullopt;
}

Term Terms::invertSum(Term A) {
  // Clears the denominators first: 1 / (1 + 1 / x) is x / (x + 1).
  for (Term Part : A->Args)
    for (Term Factor : factorsOf(Part)) {
      if (Factor->Kind != TermKind::Inverse || signsOf(Factor->operand()).Zero)
        continue;
      Term Cleared = multiply(A, Factor->operand());
      if (!mentions(Cleared, [&](Term T) { return T == Factor; }))
        return multiply(Factor->operand(), inverse(Cleared));
    }
  // And takes out a common factor: 1 / (n * x + n) is 1 / n / (x + 1).
  if (auto Split = withCommonFactor(A))
    return multiply(inverse(Split->first), inverse(Split->second));
  Rational Lead = Linear(A).Parts.at(leadingMonomial(A));
  return scale(intern({TermKind::Inverse, Sort::Real, {scale(A, 1 / Lead)}}),
               1 / Lead);
}

Term Terms::inverse(Term A) {
  if (A->isNumber())
    return A->isZero() ? A : number(1 / A->Constant);
  if (splitsCheaply(A) && !isNorm(A))
    return byCases(A, [&](Term Case) { return inverse(Case); });
  if (A->Kind == TermKind::Inverse)
    return A->operand();
  if (A->Kind == TermKind::Product) {
    Term Result = number(1);
    for (Term Factor : A->Args)
      Result = multiply(Result, inverse(Factor));
    return Result;
  }
  if (A->Kind != TermKind::Sum)
    return intern({TermKind::Inverse, Sort::Real, {A}});
  if (A->Args.size() == 1 && A->Constant == 0)
    return scale(inverse(A->operand()), 1 / A->Factors.front());
  return invertSum(A);
}

Term Terms::exp(Term A) {
  if (A->isZero())
    return number(1);
  if (splitsCheaply(A))
    return byCases(A, [&](Term Case) { return exp(Case); });
  if (A->is(Math::Log) && isPositive(A->operand()))
    return A->operand();
  Linear L(A);
  if ((L.Parts.empty() ? L.Constant : L.Parts.begin()->second) < 0)
    return inverse(exp(scale(A, -1)));
  return opaque(Math::Exp, {A});
}

/// As a sum over prime factors, so that log(9) is 2 * log(3).
Term Terms::logOfNumber(const Rational &Value) {
  Linear Result;
  for (auto [Whole, Sign] : {std::pair<mpz_class, int>(Value.get_num(), 1),
                             std::pair<mpz_class, int>(Value.get_den(), -1)}) {
    for (int Prime = 2; Prime <= MaxTrialFactor; ++Prime)
      for (; Whole % Prime == 0; Whole /= Prime)
        Result.add(opaque(Math::Log, {number(Prime)}), Sign);
    if (Whole != 1)
      Result.add(opaque(Math::Log, {number(Whole)}), Sign);
  }
  return sum(Result);
}

Term Terms::log(Term A) {
  if (A->isNumber() && A->Constant > 0)
    return logOfNumber(A->Constant);
  if (splitsCheaply(A))
    return byCases(A, [&](Term Case) { return log(Case); });
  if (A->is(Math::Exp))
    return A->operand();
  if (A->Kind == TermKind::Inverse && isPositive(A->operand()))
    return scale(log(A->operand()), -1);
  // Odds may cancel only the other way up.
  if (Term Flipped = A->Kind == TermKind::Sum ? inverse(A) : A;
      Flipped != A && Flipped->is(Math::Exp))
    return scale(Flipped->operand(), -1);
  Linear L(A);
  if (L.Parts.size() == 1 && L.Constant == 0 &&
      (A->Kind == TermKind::Sum || A->Kind == TermKind::Product)) {
    std::vector<Term> Factors = factorsOf(L.Parts.begin()->first);
    Factors.push_back(number(L.Parts.begin()->second));
    if (llvm::all_of(Factors, [&](Term T) { return isPositive(T); })) {
      Linear Result;
      for (Term Factor : Factors)
        Result.add(log(Factor), 1);
      return sum(Result);
    }
  }
  return opaque(Math::Log, {A});
}

} // namespace checkdp
