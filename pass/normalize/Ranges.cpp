#include "pass/normalize/Ranges.h"
#include "pass/ir/Folder.h"
#include "pass/normalize/Limits.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp {
namespace {

/// Where a growing bound pauses.
constexpr unsigned Thresholds[] = {0, 1, 7, 8, 15, 16, 31, 32, 61, 63, 64};

mpz_class twoTo(unsigned Bits) { return mpz_class(1) << Bits; }

Interval everything() { return {-twoTo(EndlessBits), twoTo(EndlessBits)}; }

Interval saturated(Interval X) {
  auto IsHuge = [](const mpz_class &N) {
    return mpz_sizeinbase(N.get_mpz_t(), 2) > FiniteBits;
  };
  if (IsHuge(X.Low))
    X.Low = X.Low < 0 ? mpz_class(-twoTo(EndlessBits)) : twoTo(FiniteBits);
  if (IsHuge(X.High))
    X.High = X.High > 0 ? twoTo(EndlessBits) : mpz_class(-twoTo(FiniteBits));
  return X;
}

Interval join(const Interval &A, const Interval &B) {
  if (A.isEmpty() || B.isEmpty())
    return A.isEmpty() ? B : A;
  return {std::min(A.Low, B.Low), std::max(A.High, B.High)};
}

Interval meet(const Interval &A, const Interval &B) {
  return {std::max(A.Low, B.Low), std::min(A.High, B.High)};
}

/// The least `2^k - 1` of the thresholds that is at least `N`.
mpz_class roundedUp(const mpz_class &N) {
  for (unsigned Bits : Thresholds)
    if (N < twoTo(Bits))
      return twoTo(Bits) - 1;
  return twoTo(EndlessBits);
}

Interval widen(const Interval &Old, Interval New) {
  if (Old.isEmpty())
    return New;
  if (New.High > Old.High)
    New.High = roundedUp(New.High);
  if (New.Low < Old.Low)
    New.Low = New.Low >= 0 ? mpz_class(0) : ~roundedUp(~New.Low);
  return New;
}

Interval product(const Interval &A, const Interval &B) {
  std::array<mpz_class, 4> Corners{A.Low * B.Low, A.Low * B.High,
                                   A.High * B.Low, A.High * B.High};
  return {*min_element(Corners), *max_element(Corners)};
}

mpz_class largestSize(const Interval &X) {
  return std::max<mpz_class>(abs(X.Low), abs(X.High));
}

Interval quotient(const Interval &A, const Interval &B) {
  if (B.Low < 0)
    return {-largestSize(A), largestSize(A)};
  mpz_class Least = std::max<mpz_class>(B.Low, 1);
  return {std::min<mpz_class>(A.Low / Least, 0),
          std::max<mpz_class>(A.High / Least, 0)};
}

Interval remainder(const Interval &A, const Interval &B) {
  mpz_class Most = std::max<mpz_class>(largestSize(B) - 1, 0);
  return meet({-Most, Most}, join(A, {0, 0}));
}

Interval bitwise(Math Kind, const Interval &A, const Interval &B) {
  if (Kind == Math::BitAnd && (A.Low >= 0 || B.Low >= 0))
    return {0, B.Low < 0   ? A.High
               : A.Low < 0 ? B.High
                           : std::min(A.High, B.High)};
  Interval Both = join(A, B);
  mpz_class Top = roundedUp(std::max<mpz_class>(Both.High, ~Both.Low));
  return {Both.Low >= 0 ? mpz_class(0) : ~Top, Top};
}

/// The values of a whole draw, if they are bounded.
std::optional<Interval> supportOf(DensityForm Form) {
  switch (Form) {
  case DensityForm::Coin:
    return Interval{0, 1};
  case DensityForm::Pieces:
  case DensityForm::DiscreteLaplace:
  case DensityForm::Gumbel:
    return std::nullopt;
  }
  llvm_unreachable("bad form of density");
}

/// `V` as another value plus a constant.
std::pair<Value *, mpz_class> withoutOffset(Value *V) {
  auto *Sum = dyn_cast<BinaryOperator>(V);
  if (!Sum || !isa<ConstantInt>(Sum->getOperand(1)) ||
      Sum->getOpcode() == Instruction::Mul)
    return {V, 0};
  mpz_class Offset = constantValue(Sum->getOperand(1)).get_num();
  return {Sum->getOperand(0),
          Sum->getOpcode() == Instruction::Sub ? mpz_class(-Offset) : Offset};
}

} // namespace

Interval Interval::of(IntRange Range) {
  return Range.Bits ? Interval{Range.min(), Range.max()} : everything();
}

Ranges::Ranges(const Model &M, const DominatorTree &Dominators)
    : Dominators(Dominators) {
  for (auto [Argument, In] : zip(M.Body->args(), M.Inputs))
    Known[&Argument] = Interval::of(In.Range);
  addPreconditions(*M.Body);
  std::vector<std::pair<Instruction *, Operation>> Integers;
  for (BasicBlock *B : ReversePostOrderTraversal(M.Body)) {
    for (Instruction &I : *B)
      if (sortOf(&I) == Sort::Int || sortOf(&I) == Sort::IntArray)
        Integers.emplace_back(&I, decode(&I));
    auto *Branch = dyn_cast<BranchInst>(B->getTerminator());
    if (Branch && Branch->isConditional() &&
        Branch->getSuccessor(0) != Branch->getSuccessor(1))
      for (unsigned Side = 0; Side < 2; ++Side)
        addFacts(Branch->getCondition(), Side == 0,
                 {B, Branch->getSuccessor(Side)});
  }
  for (bool Changed = true; std::exchange(Changed, false);)
    for (auto &[I, O] : Integers) {
      Interval Old = lookup(I);
      Interval New = join(Old, evaluate(*I, O, {I->getParent()}));
      if (O.Code == Op::Draw)
        New = supportOf(M.Sites[O.Id].Noise->Form).value_or(New);
      if (New == Old || New.isEmpty())
        continue;
      bool ClosesLoop =
          O.Code == Op::Phi &&
          any_of(predecessors(I->getParent()), [&, I = I](BasicBlock *From) {
            return Dominators.dominates(I->getParent(), From);
          });
      Known[I] = ClosesLoop ? widen(Old, New) : New;
      Changed = true;
    }
}

void Ranges::addPreconditions(Function &F) {
  SmallVector<const Instruction *> Passed;
  for (BasicBlock *B : ReversePostOrderTraversal(&F))
    for (Instruction &I : *B) {
      Passed.push_back(&I);
      if (!isa<CallInst>(I) || sortOf(&I) != Sort::None)
        continue;
      Operation O = decode(&I);
      if (O.Code == Op::Require)
        addFacts(O.operand(), true, {nullptr});
      // A length is that of an array, which fits in memory.
      if (O.Code == Op::Private && isa<Argument>(O.length())) {
        Value *Length = O.length();
        Known[Length] = meet(Known[Length], {0, twoTo(LengthBits)});
      }
      if (O.Code == Op::Require || O.Code == Op::Claim ||
          O.Code == Op::Private) {
        Prelude.insert(Passed.begin(), Passed.end());
        Passed.clear();
      }
    }
}

void Ranges::addFact(Value *Small, Value *Large, bool IsStrict, Point Edge) {
  if (!isa<Constant>(Small))
    Facts[Small].push_back(
        {IsStrict ? Fact::Below : Fact::AtMost, Large, Edge});
  if (!isa<Constant>(Large))
    Facts[Large].push_back(
        {IsStrict ? Fact::Above : Fact::AtLeast, Small, Edge});
}

void Ranges::addFacts(Value *Condition, bool Holds, Point Edge) {
  Operation O = decode(Condition);
  if (O.Code == Op::Not)
    return addFacts(O.operand(), !Holds, Edge);
  if (O.Code == Op::And && Holds && !Edge.Block)
    for (Value *Part : O.Operands)
      addFacts(Part, true, Edge);
  if (!isa<ICmpInst>(Condition) || sortOf(O.left()) != Sort::Int)
    return;
  Value *A = O.left(), *B = O.right();
  // Only an input has its value everywhere.
  if (!Edge.Block && any_of(O.Operands, IsaPred<Instruction>))
    return;
  if (O.Code != Op::Eq) {
    addFact(Holds ? A : B, Holds ? B : A, (O.Code == Op::Lt) == Holds, Edge);
  } else if (Holds) {
    addFact(A, B, false, Edge);
    addFact(B, A, false, Edge);
  } else {
    Facts[A].push_back({Fact::Differs, B, Edge});
  }
}

Ranges::Point Ranges::pointOf(const Use &U) {
  const auto *I = cast<Instruction>(U.getUser());
  if (const auto *Phi = dyn_cast<PHINode>(I))
    return {Phi->getIncomingBlock(U), Phi->getParent()};
  return {I->getParent()};
}

bool Ranges::holds(const Fact &F, Point Where) const {
  if (!F.Edge.Block ||
      (F.Edge.Block == Where.Block && F.Edge.Next == Where.Next))
    return true;
  return F.Edge.Next->getSinglePredecessor() &&
         Dominators.dominates(F.Edge.Next, Where.Block);
}

Interval Ranges::lookup(Value *V) const {
  if (!isa<ConstantInt>(V))
    return Known.lookup(V);
  mpz_class Number = constantValue(V).get_num();
  return {Number, Number};
}

Interval Ranges::at(Value *V, Point Where) const {
  Interval X = lookup(V);
  auto Mine = Facts.find(V);
  if (Mine == Facts.end())
    return X;
  for (const Fact &F : Mine->second) {
    if (X.isEmpty() || !holds(F, Where))
      continue;
    Interval Y = lookup(F.Other);
    if (Y.isEmpty())
      return Y;
    if (F.Kind == Fact::Below || F.Kind == Fact::AtMost)
      X.High = std::min<mpz_class>(X.High, Y.High - int(F.Kind == Fact::Below));
    else if (F.Kind != Fact::Differs)
      X.Low = std::max<mpz_class>(X.Low, Y.Low + int(F.Kind == Fact::Above));
    else if (Y.Low == Y.High)
      X = {X.Low + int(X.Low == Y.Low), X.High - int(X.High == Y.Low)};
  }
  return X;
}

Interval Ranges::difference(Value *A, Value *B, Point Where) const {
  Interval X = at(A, Where), Y = at(B, Where);
  if (X.isEmpty() || Y.isEmpty())
    return {};
  Interval Gap{X.Low - Y.High, X.High - Y.Low};
  auto Sharpen = [&](Value *Large, Value *Small, const mpz_class &Offset) {
    auto Mine = Facts.find(Large);
    if (Mine == Facts.end())
      return;
    for (const Fact &F : Mine->second)
      if (F.Other == Small && holds(F, Where) &&
          (F.Kind == Fact::Above || F.Kind == Fact::AtLeast))
        Gap.Low =
            std::max<mpz_class>(Gap.Low, Offset + int(F.Kind == Fact::Above));
  };
  auto [Large, Raised] = withoutOffset(A);
  auto [Small, Lowered] = withoutOffset(B);
  Sharpen(A, B, 0);
  Sharpen(Large, Small, Raised - Lowered);
  return Gap;
}

Interval Ranges::evaluateArithmetic(const Operation &O, Point Where) const {
  if (O.Code == Op::Sub)
    return difference(O.left(), O.right(), Where);
  Interval A = at(O.Operands.front(), Where), B = at(O.Operands.back(), Where);
  if (A.isEmpty() || B.isEmpty())
    return {};
  switch (O.Code) {
  case Op::Add:
    return {A.Low + B.Low, A.High + B.High};
  case Op::Mul:
    return product(A, B);
  case Op::Quot:
    return quotient(A, B);
  case Op::Rem:
    return remainder(A, B);
  case Op::Wrap: {
    Interval Type = Interval::of(IntRange::fromId(O.Id));
    return A.isWithin(Type) ? A : Type;
  }
  default:
    if (isBitwise(O.math()))
      return bitwise(O.math(), A, B);
    // Any other function, such as a view of unknown bits, may give anything.
    if (O.math() != Math::PowerOfTwo)
      return everything();
    return {1, A.Low >= 0 && A.High < FiniteBits ? twoTo(A.High.get_ui())
                                                 : twoTo(EndlessBits)};
  }
}

Interval Ranges::evaluate(Instruction &I, const Operation &O,
                          Point Where) const {
  Interval X;
  if (O.Code == Op::Phi) {
    for (const Use &In : I.operands())
      X = join(X, at(In, pointOf(In)));
  } else if (O.Code == Op::Select) {
    X = join(at(O.ifTrue(), Where), at(O.ifFalse(), Where));
  } else if (O.Code == Op::Read || O.Code == Op::Fill) {
    X = at(O.Code == Op::Read ? O.array() : O.operand(), Where);
  } else if (O.Code == Op::Write) {
    X = join(lookup(O.array()), at(O.element(), Where));
  } else if (isPure(O.Code) && sortOf(O.Operands.front()) == Sort::Int) {
    X = evaluateArithmetic(O, Where);
  } else {
    X = everything();
  }
  IntRange Fits = assumedRangeOf(&I);
  if (X.isEmpty() || !Fits.Bits)
    return X.isEmpty() ? X : saturated(X);
  // Where it can only overflow, nothing is concluded from that.
  Interval Defined = meet(X, Interval::of(Fits));
  return Defined.isEmpty() ? Interval::of(Fits) : Defined;
}

Interval Ranges::recomputed(Value *V, Point Where) const {
  auto *I = dyn_cast<BinaryOperator>(V);
  return I ? meet(at(V, Where), evaluate(*I, decode(I), Where)) : at(V, Where);
}

} // namespace checkdp
