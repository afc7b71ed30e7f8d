#include "pass/ir/Simplifier.h"
#include "pass/ir/Limits.h"
#include "llvm/ADT/STLExtras.h"

namespace llvm {
class Value;
} // namespace llvm

using namespace llvm;

namespace checkdp {
namespace {

/// The value of an arithmetic operation or a comparison, where it has one.
template <typename Ref>
std::optional<Rational> evaluate(const Expression<Ref> &O, const Rational &A,
                                 const Rational &B) {
  if (isDivision(O.Code) && B == 0)
    return std::nullopt;
  switch (O.Code) {
  case Op::Add:
    return A + B;
  case Op::Sub:
    return A - B;
  case Op::Mul:
    return A * B;
  case Op::Div:
    return A / B;
  case Op::Quot:
    return truncOf(A / B);
  case Op::Rem:
    return A - B * truncOf(A / B);
  case Op::ToReal:
    return A;
  case Op::Floor:
    return floorOf(A);
  case Op::Trunc:
    return truncOf(A);
  case Op::Wrap:
    return wrapInteger(A.get_num(), std::abs(O.Id), O.Id < 0);
  case Op::Eq:
    return int(A == B);
  case Op::Lt:
    return int(A < B);
  case Op::Le:
    return int(A <= B);
  default:
    if (O.math() == Math::PowerOfTwo && A >= 0 && A < MaxConstantBits)
      return mpz_class(mpz_class(1) << A.get_num().get_ui());
    return std::nullopt;
  }
}

} // namespace

template <typename Ref>
Ref Simplifier<Ref>::emit(const Form &O, IntRange Fits) {
  assert(isPure(O.Code) && !O.Operands.empty());
  std::optional<Ref> Simpler = simplify(O, Fits);
  assert((!Simpler || sortOf(*Simpler) == O.Type) && "a rule changed a sort");
  return Simpler ? *Simpler : write(O, Fits);
}

template <typename Ref>
Ref Simplifier<Ref>::op(Op Code, ArrayRef<Ref> In, IntRange Fits) {
  assert(Code != Op::Wrap && Code != Op::Pure);
  Sort Type = resultSort(Code, sortOf(In.front()), sortOf(In.back()));
  return emit({Code, Type, SmallVector<Ref, 3>(In)}, Fits);
}

template <typename Ref> Ref Simplifier<Ref>::wrap(Ref V, IntRange Range) {
  return emit({Op::Wrap, Sort::Int, {V}, Range.id()});
}

template <typename Ref>
Ref Simplifier<Ref>::call(Math Function, ArrayRef<Ref> In) {
  const MathFunction &Row = mathFunction(Function);
  assert(In.size() == Row.Arity);
  return pure(Row.Name, Row.Type, In);
}

template <typename Ref>
Ref Simplifier<Ref>::pure(StringRef Name, Sort Type, ArrayRef<Ref> In) {
  return emit({Op::Pure, Type, SmallVector<Ref, 3>(In), 0, Name});
}

template <typename Ref>
std::optional<Ref> Simplifier<Ref>::exactConstant(const Rational &Number,
                                                  Sort Type) const {
  assert(Type == Sort::Bool || isNumber(Type));
  if (Type == Sort::Bool)
    return boolean(Number != 0);
  if (mpz_sizeinbase(Number.get_num_mpz_t(), 2) > MaxConstantBits)
    return std::nullopt;
  if (Type == Sort::Int)
    return integer(Number.get_num());
  double Nearest = nearestDouble(Number);
  if (simplestFraction(Nearest) != Number)
    return std::nullopt;
  return real(Nearest);
}

template <typename Ref>
Ref Simplifier<Ref>::masked(Ref V, const mpz_class &Mask) {
  if (Mask < 0)
    return sub(V, masked(V, ~Mask));
  auto LowBits = [&](unsigned Count) {
    return Count ? wrap(V, {Count, false}) : integer(0);
  };
  Ref Sum = integer(0);
  for (mpz_class Rest = Mask; Rest != 0;) {
    unsigned Low = mpz_scan1(Rest.get_mpz_t(), 0);
    unsigned High = mpz_scan0(Rest.get_mpz_t(), Low);
    Ref Upper = LowBits(High);
    Sum = add(Sum, sub(Upper, LowBits(Low)));
    Rest = Rest >> High << High;
  }
  return Sum;
}

template <typename Ref>
bool Simplifier<Ref>::isChoiceOfConstants(Ref V, unsigned Depth) const {
  if (isConstant(V))
    return sortOf(V) != Sort::Real;
  Form O = formOf(V);
  return O.Code == Op::Select && Depth < MaxRuleDepth &&
         isChoiceOfConstants(O.ifTrue(), Depth + 1) &&
         isChoiceOfConstants(O.ifFalse(), Depth + 1);
}

template <typename Ref> bool Simplifier<Ref>::areOpposite(Ref A, Ref B) const {
  auto Negates = [&](Ref X, Ref Y) {
    Form O = formOf(X);
    return O.Code == Op::Not && O.operand() == Y;
  };
  return Negates(A, B) || Negates(B, A);
}

/// The condition of `c ? 1 : 0`.
template <typename Ref>
std::optional<Ref> Simplifier<Ref>::truthIn(Ref V) const {
  Form O = formOf(V);
  if (O.Code == Op::Select && numberIn(O.ifTrue()) == 1 &&
      numberIn(O.ifFalse()) == 0)
    return O.condition();
  return std::nullopt;
}

/// Whether a real is built from integers by sums and products alone.
template <typename Ref>
bool Simplifier<Ref>::isWholeValued(Ref V, unsigned Depth) const {
  if (std::optional<Rational> Number = numberIn(V))
    return isWhole(*Number) && abs(*Number) < Rational(0x1p100);
  Form O = formOf(V);
  if (O.Code == Op::ToReal)
    return true;
  return is_contained({Op::Add, Op::Sub, Op::Mul}, O.Code) &&
         Depth < MaxRuleDepth && isWholeValued(O.left(), Depth + 1) &&
         isWholeValued(O.right(), Depth + 1);
}

template <typename Ref> Ref Simplifier<Ref>::toWhole(Ref V, IntRange Fits) {
  if (std::optional<Rational> Number = numberIn(V))
    return integer(Number->get_num());
  Form O = formOf(V);
  if (O.Code == Op::ToReal)
    return O.operand();
  Ref Left = toWhole(O.left());
  return op(O.Code, {Left, toWhole(O.right())}, Fits);
}

template <typename Ref>
std::optional<Ref> Simplifier<Ref>::foldConstants(const Form &O) {
  if (O.Operands.empty() ||
      !all_of(O.Operands, [&](Ref V) { return isConstant(V); }))
    return std::nullopt;
  std::optional<Rational> First = numberIn(O.Operands.front()),
                          Last = numberIn(O.Operands.back());
  std::optional<Rational> Result =
      First && Last ? evaluate(O, *First, *Last) : std::nullopt;
  return Result ? exactConstant(*Result, O.Type) : std::nullopt;
}

template <typename Ref>
std::optional<Ref> Simplifier<Ref>::simplifyArithmetic(const Form &O,
                                                       IntRange Fits) {
  Ref A = O.left(), B = O.right();
  std::optional<Rational> Left = numberIn(A), Right = numberIn(B);
  bool IsSum = O.Code == Op::Add || O.Code == Op::Sub;
  if (Right == (IsSum ? 0 : 1))
    return A;
  if ((O.Code == Op::Add && Left == 0) || (O.Code == Op::Mul && Left == 1))
    return B;
  if (O.Type == Sort::Real && !RealsAreFinite)
    return std::nullopt;
  if ((O.Code == Op::Mul && (Left == 0 || Right == 0)) ||
      (O.Code == Op::Sub && A == B))
    return zero(O.Type);
  if (O.Type == Sort::Real || !Right)
    return std::nullopt;
  if (O.Code == Op::Add && *Right < 0)
    return op(Op::Sub, {A, integer(-Right->get_num())}, Fits);
  if (O.Code != Op::Quot || *Right == 0)
    return std::nullopt;
  if (Form Product = formOf(A); Product.Code == Op::Mul)
    if (std::optional<Rational> Factor = numberIn(Product.right());
        Factor && isWhole(*Factor / *Right))
      return mul(Product.left(), integer(truncOf(*Factor / *Right)));
  return std::nullopt;
}

template <typename Ref>
std::optional<Ref> Simplifier<Ref>::simplifyComparison(const Form &O) {
  Ref A = O.left(), B = O.right();
  if (A == B && (sortOf(A) != Sort::Real || RealsAreFinite))
    return boolean(O.Code != Op::Lt);
  if (sortOf(A) == Sort::Real) {
    if (!isWholeValued(A) || !isWholeValued(B))
      return std::nullopt;
    Ref Left = toWhole(A);
    return op(O.Code, {Left, toWhole(B)});
  }
  if (sortOf(A) == Sort::Bool && isConstant(B))
    return B == boolean(true) ? A : invert(A);
  if (O.Code == Op::Eq && truthIn(A) && truthIn(B))
    return equal(*truthIn(A), *truthIn(B));

  Ref Varying = isConstant(A) ? B : A;
  if (isConstant(A) == isConstant(B) || !isChoiceOfConstants(Varying))
    return std::nullopt;
  auto With = [&](Ref Arm) {
    return op(O.Code, {A == Varying ? Arm : A, B == Varying ? Arm : B});
  };
  Form Choice = formOf(Varying);
  Ref Then = With(Choice.ifTrue());
  return select(Choice.condition(), Then, With(Choice.ifFalse()));
}

template <typename Ref>
std::optional<Ref> Simplifier<Ref>::simplifyConnective(const Form &O) {
  bool IsOr = O.Code == Op::Or;
  Ref A = O.left(), B = O.right(), Neutral = boolean(!IsOr);
  if (A == Neutral || A == B)
    return B;
  if (B == Neutral)
    return A;
  if (isConstant(A) || isConstant(B) || areOpposite(A, B))
    return boolean(IsOr);
  // `a || b` reaches its target by two edges, as `a | (!a & b)`.
  for (auto [Plain, Nested] : {std::pair(A, B), std::pair(B, A)})
    if (Form Inner = formOf(Nested); Inner.Code == (IsOr ? Op::And : Op::Or) &&
                                     areOpposite(Inner.left(), Plain))
      return op(O.Code, {Plain, Inner.right()});
  return std::nullopt;
}

template <typename Ref>
std::optional<Ref> Simplifier<Ref>::simplifySelect(const Form &O) {
  Ref Test = O.condition(), Then = O.ifTrue(), Else = O.ifFalse();
  Ref True = boolean(true), False = boolean(false);
  if (Test == True || Then == Else)
    return Then;
  if (Test == False)
    return Else;
  if (Then == True)
    return either(Test, Else);
  if (Else == False)
    return both(Test, Then);
  if (Then == False)
    return both(invert(Test), Else);
  if (Else == True)
    return implies(Test, Then);
  return std::nullopt;
}

template <typename Ref>
std::optional<Ref> Simplifier<Ref>::simplifyWrap(const Form &O) {
  IntRange Outer = IntRange::fromId(O.Id);
  if (truthIn(O.operand()) && Outer.max() > 0)
    return O.operand();
  Form Inner = formOf(O.operand());
  if (Inner.Code != Op::Wrap)
    return std::nullopt;
  if (Inner.Id == O.Id)
    return O.operand();
  if (IntRange::fromId(Inner.Id).Bits >= Outer.Bits)
    return wrap(Inner.operand(), Outer);
  return std::nullopt;
}

template <typename Ref>
std::optional<Ref> Simplifier<Ref>::simplifyBitwise(const Form &O) {
  Math Kind = O.math();
  Ref A = O.left(), B = O.right();
  if (std::optional<Ref> P = truthIn(A), Q = truthIn(B); P && Q) {
    if (Kind == Math::BitXor)
      return oneIf(invert(equal(*P, *Q)));
    return oneIf(Kind == Math::BitAnd ? both(*P, *Q) : either(*P, *Q));
  }
  if (isConstant(A))
    std::swap(A, B);
  std::optional<Rational> Number = numberIn(B);
  if (!Number)
    return std::nullopt;
  const mpz_class &Mask = Number->get_num();
  mpz_class Edges = Mask ^ (Mask << 1);
  if (!isConstant(A) &&
      mpz_popcount(mpz_class(Edges < 0 ? ~Edges : Edges).get_mpz_t()) >
          mp_bitcnt_t(2) * MaxMaskRuns)
    return std::nullopt;
  if (Kind == Math::BitXor && Mask == -1)
    return sub(B, A);
  Ref Common = masked(A, Mask);
  if (Kind == Math::BitAnd)
    return Common;
  Ref Sum = add(A, B);
  return sub(Sum, Kind == Math::BitOr ? Common : mul(Common, integer(2)));
}

template <typename Ref>
std::optional<Ref> Simplifier<Ref>::simplifyRead(const Form &O) {
  Ref Array = O.array();
  for (unsigned Skipped = 0; Skipped < MaxSkippedWrites; ++Skipped) {
    Form Last = formOf(Array);
    if (Last.Code == Op::Fill)
      return Last.operand();
    if (Last.Code != Op::Write)
      break;
    if (Last.index() == O.index())
      return Last.element();
    if (!isConstant(O.index()) || !isConstant(Last.index()))
      break;
    Array = Last.array();
  }
  return std::nullopt;
}

template <typename Ref>
std::optional<Ref> Simplifier<Ref>::simplify(const Form &O, IntRange Fits) {
  if (std::optional<Ref> Folded = foldConstants(O))
    return Folded;
  switch (O.Code) {
  case Op::Add:
  case Op::Sub:
  case Op::Mul:
  case Op::Div:
  case Op::Quot:
    return simplifyArithmetic(O, Fits);
  case Op::Eq:
  case Op::Lt:
  case Op::Le:
    return simplifyComparison(O);
  case Op::And:
  case Op::Or:
    return simplifyConnective(O);
  case Op::Not:
    if (isConstant(O.operand()))
      return boolean(O.operand() == boolean(false));
    if (Form Inner = formOf(O.operand()); Inner.Code == Op::Not)
      return Inner.operand();
    return std::nullopt;
  case Op::Select:
    return simplifySelect(O);
  case Op::Floor:
  case Op::Trunc:
    if (isWholeValued(O.operand()))
      return toWhole(O.operand(), Fits);
    return std::nullopt;
  case Op::Wrap:
    return simplifyWrap(O);
  case Op::Read:
    return simplifyRead(O);
  default:
    return isBitwise(O.math()) ? simplifyBitwise(O) : std::nullopt;
  }
}

template class Simplifier<llvm::Value *>;
template class Simplifier<unsigned>;

} // namespace checkdp
