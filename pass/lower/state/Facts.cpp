#include "pass/lower/state/Facts.h"
#include "pass/ir/Folder.h"
#include "pass/lower/Limits.h"
#include "pass/normalize/NonFiniteMarkers.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"
#include <cfloat>

using namespace llvm;

namespace checkdp::lower {
namespace {

/// How two numbers may compare. Reals are unordered if one is NaN.
enum Outcome : unsigned { Below = 1, Same = 2, Above = 4, Unordered = 8 };

bool isSameValue(Value *A, Value *B, unsigned Depth) {
  if (A == B)
    return true;
  auto *X = dyn_cast<Instruction>(A), *Y = dyn_cast<Instruction>(B);
  return X && Y && Depth < MaxFactDepth && X->isSameOperationAs(Y) &&
         !isa<PHINode>(X) &&
         all_of(
             zip(X->operands(), Y->operands()),
             [&](const auto &Pair) {
               return isSameValue(std::get<0>(Pair), std::get<1>(Pair),
                                  Depth + 1);
             }) &&
         isPure(decode(X).Code);
}

/// Takes negations off, and a comparison apart.
Fact normalised(Fact F) {
  while (F.Kind == Fact::Holds && isa<Instruction>(F.Left)) {
    Operation O = decode(F.Left);
    if (O.Code == Op::Not)
      F = {Fact::Holds, O.operand(), nullptr, !F.Truth};
    else if (isa<CmpInst>(F.Left) && isNumber(sortOf(O.left())))
      F = {O.Code == Op::Eq   ? Fact::Equal
           : O.Code == Op::Lt ? Fact::Less
                              : Fact::AtMost,
           O.left(), O.right(), F.Truth};
    else
      break;
  }
  return F;
}

/// A comparison as the outcomes that it allows, with any constant on the right.
struct Order {
  Value *Left, *Right;
  unsigned Allowed;

  static unsigned all(const Value *V) {
    return Below | Same | Above | (sortOf(V) == Sort::Real ? Unordered : 0U);
  }
  explicit Order(const Fact &F) : Left(F.Left), Right(F.Right) {
    Allowed = F.Kind == Fact::Equal  ? Same
              : F.Kind == Fact::Less ? Below
                                     : Below | Same;
    if (!F.Truth)
      Allowed = all(Left) & ~Allowed;
    if (isa<Constant>(Left))
      mirror();
  }
  void mirror() {
    std::swap(Left, Right);
    Allowed = (Allowed & (Same | Unordered)) | (Allowed & Below ? Above : 0U) |
              (Allowed & Above ? Below : 0U);
  }

  /// The outcomes of `Asked` that this one leaves possible.
  unsigned leaves(const Order &Asked) {
    if (isSameValue(Right, Asked.Left, 0) && isSameValue(Left, Asked.Right, 0))
      mirror();
    if (!isSameValue(Left, Asked.Left, 0))
      return ~0U;
    if (isSameValue(Right, Asked.Right, 0))
      return Allowed;
    std::optional<Rational> Mine = numberIn(Right), Its = numberIn(Asked.Right);
    if (!Mine || !Its || *Mine == *Its)
      return ~0U;
    unsigned Side = *Mine < *Its ? Below : Above;
    return Allowed & (Below | Above) & ~Side ? ~0U
                                             : Side | (Allowed & Unordered);
  }
};

/// The outcomes of a comparison that the known facts allow as they stand.
unsigned outcomesOf(const Facts &Known, const Order &Question) {
  std::optional<Rational> Left = numberIn(Question.Left);
  if (std::optional<Rational> Right = numberIn(Question.Right); Left && Right)
    return *Left < *Right ? Below : *Left == *Right ? Same : Above;
  unsigned Possible = Order::all(Question.Left);
  for (const Fact &F : ArrayRef(Known).take_back(MaxTriedFacts))
    if (F.Kind != Fact::Holds)
      Possible &= Order(F).leaves(Question);
  return Possible;
}

std::optional<bool> answer(const Order &Question, unsigned Possible) {
  if (!(Possible & Question.Allowed))
    return false;
  return Possible & ~Question.Allowed ? std::nullopt : std::optional(true);
}

unsigned signsOfProduct(unsigned A, unsigned B) {
  unsigned Mirrored = (B & Below ? Above : 0U) | (B & Above ? Below : 0U);
  return ((A | B) & Same) | (A & Above ? B : 0U) | (A & Below ? Mirrored : 0U);
}

/// Decides a normalised fact by the known ones as they stand.
std::optional<bool> lookUp(const Facts &Known, const Fact &Asked) {
  ArrayRef<Fact> Latest = ArrayRef(Known).take_back(MaxTriedFacts);
  if (Asked.Kind == Fact::Holds) {
    if (auto *Fixed = dyn_cast<ConstantInt>(Asked.Left))
      return Fixed->isOne() == Asked.Truth;
    for (const Fact &F : Latest)
      if (F.Kind == Fact::Holds && isSameValue(F.Left, Asked.Left, 0))
        return F.Truth == Asked.Truth;
    return std::nullopt;
  }
  Order Question(Asked);
  return answer(Question, outcomesOf(Known, Question));
}

/// The operands of an `and` or an `or`, and the value that decides it.
std::optional<std::pair<Operation, bool>> asConnective(const Fact &F) {
  if (F.Kind != Fact::Holds || !isa<BinaryOperator>(F.Left))
    return std::nullopt;
  Operation O = decode(F.Left);
  return std::pair(O, O.Code == Op::Or);
}

} // namespace

bool isSameValue(Value *A, Value *B) { return isSameValue(A, B, 0); }

std::vector<std::pair<Fact, Facts>> Reasoner::cases(const Facts &Known,
                                                    const Fact &F) const {
  bool IsLeft = F.Kind == Fact::Holds || isa<Constant>(F.Right);
  Value *Tested = IsLeft ? F.Left : F.Right;
  std::vector<Choice> OfSelect;
  ArrayRef<Choice> All;
  if (!IsLeft && !isa<Constant>(F.Left))
    return {};
  if (auto *Select = dyn_cast<SelectInst>(Tested)) {
    Fact Test = normalised({Fact::Holds, Select->getCondition()});
    OfSelect = {{Select->getTrueValue(), {Test}},
                {Select->getFalseValue(), {Test.negated()}}};
    All = OfSelect;
  } else if (auto Found = Phis.find(Tested); Found != Phis.end()) {
    All = Found->second;
  }
  std::vector<std::pair<Fact, Facts>> Open;
  for (const Choice &Each : All) {
    if (any_of(Each.Because,
               [&](const Fact &Why) { return lookUp(Known, Why) == false; }))
      continue;
    Fact Case = F;
    (IsLeft ? Case.Left : Case.Right) = Each.Taken;
    Open.emplace_back(Case, Each.Because);
  }
  return Open;
}

/// How a real number may compare with zero.
struct Reasoner::Sign {
  unsigned Possible = 0;
  bool IsFinite = true;
};

Reasoner::Sign Reasoner::signOf(const Facts &Known, Value *Number,
                                int &Left) const {
  Order WithZero(
      {Fact::Equal, Number, Constant::getNullValue(Number->getType())});
  // The largest numbers may later be taken for infinity.
  if (auto *Fixed = dyn_cast<ConstantFP>(Number)) {
    double X = Fixed->getValueAPF().convertToDouble();
    return std::abs(X) < FLT_MAX ? Sign{X < 0    ? Below
                                        : X == 0 ? Same
                                                 : Above}
                                 : Sign{Order::all(Number), false};
  }
  Sign Own{outcomesOf(Known, WithZero), false};
  Operation O = --Left > 0 ? decode(Number) : Operation();
  if (O.Code == Op::Select) {
    Sign Either;
    for (bool Holds : {true, false}) {
      Facts Taken = Known;
      learn(Taken, {Fact::Holds, O.condition(), nullptr, Holds});
      Sign One = signOf(Taken, Holds ? O.ifTrue() : O.ifFalse(), Left);
      Either = {Either.Possible | One.Possible,
                Either.IsFinite && One.IsFinite};
    }
    return {Own.Possible & Either.Possible, Either.IsFinite};
  }
  Own.IsFinite = is_contained({Op::Opaque, Op::ToReal, Op::Draw}, O.Code);
  if (is_contained({Op::Add, Op::Sub, Op::Mul, Op::Div}, O.Code)) {
    Sign A = signOf(Known, O.left(), Left), B = signOf(Known, O.right(), Left);
    Own.IsFinite =
        A.IsFinite && B.IsFinite && (O.Code != Op::Div || !(B.Possible & Same));
    if (Own.IsFinite && (O.Code == Op::Mul || O.Code == Op::Div))
      Own.Possible &= signsOfProduct(A.Possible, B.Possible);
    else if (Own.IsFinite && O.Code == Op::Add && A.Possible == B.Possible &&
             has_single_bit(A.Possible))
      Own.Possible &= A.Possible;
  } else if (Math Kind = O.math();
             is_contained({Math::Exp, Math::Pow, Math::Log}, Kind) ||
             O.Callee == marker::Rounded) {
    Sign A = signOf(Known, O.Operands.front(), Left);
    bool IsPower = Kind == Math::Exp || Kind == Math::Pow;
    Own.IsFinite =
        A.IsFinite &&
        (A.Possible == Above || Kind == Math::Exp ||
         O.Callee == marker::Rounded) &&
        (Kind != Math::Pow || signOf(Known, O.right(), Left).IsFinite);
    if (Own.IsFinite &&
        (IsPower || (Kind == Math::Log && numberIn(O.operand()) > 1)))
      Own.Possible &= Above;
  }
  if (Own.IsFinite)
    Own.Possible &= ~Unordered;
  return Own;
}

Reasoner::Sign Reasoner::signOf(const Facts &Known, Value *Number) const {
  int Left = MaxSigns;
  return signOf(Known, Number, Left);
}

std::optional<int64_t> Reasoner::leastOf(Value *Number) const {
  auto Found = Least.find(Number);
  return Found == Least.end() ? std::nullopt : std::optional(Found->second);
}

bool Reasoner::isFinite(const Facts &Known, Value *Number) const {
  return signOf(Known, Number).IsFinite;
}

std::optional<bool> Reasoner::decide(const Facts &Known, Fact Asked,
                                     unsigned Depth) const {
  Asked = normalised(Asked);
  if (std::optional<bool> Answer = lookUp(Known, Asked))
    return Answer;
  if (std::optional<int64_t> Bound = leastOf(Asked.Left))
    if (std::optional<Rational> Other = numberIn(Asked.Right);
        Other && *Other < *Bound)
      return answer(Order(Asked), Above);
  if (Depth == MaxFactDepth)
    return std::nullopt;
  if (Asked.Kind != Fact::Holds && sortOf(Asked.Left) == Sort::Real)
    if (Order Question(Asked); numberIn(Question.Right) == 0)
      if (auto Answer = answer(Question, signOf(Known, Question.Left).Possible))
        return Answer;
  if (auto Connective = asConnective(Asked)) {
    auto &[O, Decisive] = *Connective;
    auto First = decide(Known, {Fact::Holds, O.left()}, Depth + 1);
    auto Second = decide(Known, {Fact::Holds, O.right()}, Depth + 1);
    if (First == Decisive || Second == Decisive)
      return Decisive == Asked.Truth;
    return First && Second ? std::optional(Decisive != Asked.Truth)
                           : std::nullopt;
  }
  std::optional<bool> Common;
  for (const auto &[Case, Because] : cases(Known, Asked)) {
    std::optional<bool> One = lookUp(Because, normalised(Case));
    if (!One)
      One = decide(Known, Case, Depth + 1);
    if (!One || (Common && Common != One))
      return std::nullopt;
    Common = One;
  }
  return Common;
}

void Reasoner::learn(Facts &Known, Fact New, unsigned Depth) const {
  New = normalised(New);
  if (lookUp(Known, New) == true)
    return;
  Known.push_back(New);
  if (Depth == 2 * MaxFactDepth)
    return;
  if (auto Connective = asConnective(New)) {
    if (New.Truth != Connective->second)
      for (Value *Part : Connective->first.Operands)
        learn(Known, {Fact::Holds, Part, nullptr, New.Truth}, Depth + 1);
    return;
  }
  std::vector<std::pair<Fact, Facts>> Open = cases(Known, New);
  erase_if(Open, [&](const auto &Case) {
    return decide(Case.second, Case.first, 1) == false;
  });
  if (Open.empty())
    return;
  for (const Fact &Why : Open.front().second)
    if (all_of(Open,
               [&](auto &Case) { return is_contained(Case.second, Why); }))
      learn(Known, Why, Depth + 1);
  if (Open.size() == 1)
    learn(Known, Open.front().first, Depth + 1);
}

std::optional<bool> Reasoner::decide(const Facts &Known,
                                     const Fact &Asked) const {
  return decide(Known, Asked, 0);
}

void Reasoner::learn(Facts &Known, const Fact &New) const {
  learn(Known, New, 0);
}

} // namespace checkdp::lower
