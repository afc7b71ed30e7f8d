#include "pass/ir/Folder.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp {
namespace {

/// How far a rule looks into its operands.
constexpr unsigned MaxDepth = 4;
constexpr unsigned MaxSkippedWrites = 64;
constexpr unsigned MaxConstantBits = 126;
/// A mask with more runs of ones than this stays a bitwise operation.
constexpr unsigned MaxMaskRuns = 3;

Sort resultSort(Op Code, ArrayRef<Value *> In) {
  if (Code == Op::Eq || Code == Op::Lt || Code == Op::Le)
    return Sort::Bool;
  if (Code == Op::Floor || Code == Op::Trunc)
    return Sort::Int;
  if (Code == Op::ToReal)
    return Sort::Real;
  if (Code == Op::Read)
    return elementOf(sortOf(In[0]));
  if (Code == Op::Fill)
    return arrayOf(sortOf(In[0]));
  return sortOf(In[Code == Op::Select ? 1 : 0]);
}

std::optional<Rational> evaluate(const Operation &O, ArrayRef<Rational> In) {
  bool Divides = O.Code == Op::Div || O.Code == Op::Quot || O.Code == Op::Rem;
  if (Divides && In[1] == 0)
    return std::nullopt;
  switch (O.Code) {
  case Op::Add:
    return In[0] + In[1];
  case Op::Sub:
    return In[0] - In[1];
  case Op::Mul:
    return In[0] * In[1];
  case Op::Div:
    return In[0] / In[1];
  case Op::Quot:
    return truncOf(In[0] / In[1]);
  case Op::Rem:
    return In[0] - In[1] * truncOf(In[0] / In[1]);
  case Op::ToReal:
    return In[0];
  case Op::Floor:
    return floorOf(In[0]);
  case Op::Trunc:
    return truncOf(In[0]);
  case Op::Wrap:
    return wrapInteger(In[0].get_num(), std::abs(O.Id), O.Id < 0);
  case Op::Eq:
    return int(In[0] == In[1]);
  case Op::Lt:
    return int(In[0] < In[1]);
  case Op::Le:
    return int(In[0] <= In[1]);
  default:
    if (O.Name == "pow2" && In[0] >= 0 && In[0] < MaxConstantBits)
      return mpz_class(mpz_class(1) << In[0].get_num().get_ui());
    return std::nullopt;
  }
}

/// Whether a real is built from integers by sums and products alone.
bool isWholeValued(Value *V, unsigned Depth = 0) {
  if (std::optional<Rational> Number = numberIn(V))
    return isWhole(*Number) && abs(*Number) < Rational(0x1p100);
  if (isa<SIToFPInst>(V))
    return true;
  auto *I = dyn_cast<BinaryOperator>(V);
  return I && Depth < MaxDepth && I->getOpcode() != Instruction::FDiv &&
         isWholeValued(I->getOperand(0), Depth + 1) &&
         isWholeValued(I->getOperand(1), Depth + 1);
}

/// The condition of `c ? 1 : 0`.
Value *truthIn(Value *V) {
  auto *Choice = dyn_cast<SelectInst>(V);
  return Choice && numberIn(Choice->getTrueValue()) == 1 &&
                 numberIn(Choice->getFalseValue()) == 0
             ? Choice->getCondition()
             : nullptr;
}

} // namespace

std::optional<Rational> numberIn(const Value *V) {
  const auto *Real = dyn_cast<ConstantFP>(V);
  if (Real ? Real->getValueAPF().isFinite() : isa<ConstantInt>(V))
    return constantValue(V);
  return std::nullopt;
}

std::optional<Operation> match(Value *V, Op Code) {
  if (!isa<Instruction>(V) || isa<LoadInst, BranchInst, ReturnInst>(V))
    return std::nullopt;
  Operation O = decode(V);
  return O.Code == Code ? std::optional(O) : std::nullopt;
}

bool isChoiceOfConstants(Value *V, unsigned Depth) {
  auto *Choice = dyn_cast<SelectInst>(V);
  if (!Choice)
    return isa<ConstantInt>(V);
  return Depth < MaxDepth &&
         isChoiceOfConstants(Choice->getTrueValue(), Depth + 1) &&
         isChoiceOfConstants(Choice->getFalseValue(), Depth + 1);
}

void replaceValue(Instruction &Old, Value *New) {
  if (sourceNameOf(New).empty())
    setSourceName(New, sourceNameOf(&Old));
  Old.replaceAllUsesWith(New);
  Old.eraseFromParent();
}

Instruction *Folder::create(const Operation &O, IntRange Fits) {
  Instruction *I = Builder.create(O);
  checkdp::setLocation(I, Anchor ? locationOf(Anchor) : Here);
  setAssumedRange(I, Fits);
  return I;
}

Value *Folder::emit(const Operation &O, IntRange Fits) {
  Value *Simpler = simplify(O, Fits);
  return Simpler ? Simpler : create(O, Fits);
}

Value *Folder::op(Op Code, ArrayRef<Value *> In, IntRange Fits) {
  return emit({Code, resultSort(Code, In), SmallVector<Value *, 3>(In)}, Fits);
}

Value *Folder::wrap(Value *V, IntRange Range) {
  return emit({Op::Wrap, Sort::Int, {V}, Range.id()});
}

Value *Folder::pure(StringRef Name, Sort Type, ArrayRef<Value *> In) {
  return emit({Op::Pure, Type, SmallVector<Value *, 3>(In), 0, Name});
}

Value *Folder::constant(const Rational &Number, Sort Type) const {
  if (Type == Sort::Bool)
    return boolean(Number != 0);
  if (mpz_sizeinbase(Number.get_num_mpz_t(), 2) > MaxConstantBits)
    return nullptr;
  if (Type == Sort::Int)
    return integer(Number.get_num());
  double Nearest = nearestDouble(Number);
  return simplestFraction(Nearest) == Number ? real(Nearest) : nullptr;
}

Value *Folder::masked(Value *V, const mpz_class &Mask) {
  if (Mask < 0)
    return sub(V, masked(V, ~Mask));
  auto LowBits = [&](unsigned Count) {
    return Count ? wrap(V, {Count, false}) : integer(0);
  };
  Value *Sum = integer(0);
  for (mpz_class Rest = Mask; Rest != 0;) {
    unsigned Low = mpz_scan1(Rest.get_mpz_t(), 0);
    unsigned High = mpz_scan0(Rest.get_mpz_t(), Low);
    Value *Upper = LowBits(High);
    Sum = add(Sum, sub(Upper, LowBits(Low)));
    Rest = Rest >> High << High;
  }
  return Sum;
}

Value *Folder::toWhole(Value *V, IntRange Fits) {
  if (std::optional<Rational> Number = numberIn(V))
    return integer(Number->get_num());
  Operation O = decode(V);
  if (O.Code == Op::ToReal)
    return O.Operands[0];
  Value *Left = toWhole(O.Operands[0]);
  return op(O.Code, {Left, toWhole(O.Operands[1])}, Fits);
}

Value *Folder::foldConstants(const Operation &O) {
  if (O.Operands.empty() || !all_of(O.Operands, IsaPred<Constant>))
    return nullptr;
  SmallVector<Rational, 2> Numbers;
  for (Value *V : O.Operands) {
    std::optional<Rational> Number = numberIn(V);
    if (!Number)
      return nullptr;
    Numbers.push_back(*Number);
  }
  std::optional<Rational> Result = evaluate(O, Numbers);
  return Result ? constant(*Result, O.Type) : nullptr;
}

Value *Folder::simplifyArithmetic(const Operation &O, IntRange Fits) {
  Value *A = O.Operands[0], *B = O.Operands[1];
  std::optional<Rational> Left = numberIn(A), Right = numberIn(B);
  bool IsSum = O.Code == Op::Add || O.Code == Op::Sub;
  if (Right == (IsSum ? 0 : 1))
    return A;
  if ((O.Code == Op::Add && Left == 0) || (O.Code == Op::Mul && Left == 1))
    return B;
  if (O.Type != Sort::Int)
    return nullptr;
  if ((O.Code == Op::Mul && (Left == 0 || Right == 0)) ||
      (O.Code == Op::Sub && A == B))
    return integer(0);
  if (O.Code == Op::Add && Right && *Right < 0)
    return op(Op::Sub, {A, integer(-Right->get_num())}, Fits);
  if (auto Product = match(A, Op::Mul);
      Product && O.Code == Op::Quot && Right && *Right != 0)
    if (auto Factor = numberIn(Product->Operands[1]);
        Factor && isWhole(*Factor / *Right))
      return mul(Product->Operands[0], integer(truncOf(*Factor / *Right)));
  return nullptr;
}

Value *Folder::simplifyComparison(const Operation &O) {
  Value *A = O.Operands[0], *B = O.Operands[1];
  if (sortOf(A) == Sort::Real) {
    if (!isWholeValued(A) || !isWholeValued(B))
      return nullptr;
    Value *Left = toWhole(A);
    return op(O.Code, {Left, toWhole(B)});
  }
  if (sortOf(A) == Sort::Bool && isa<Constant>(B))
    return B == boolean(true) ? A : invert(A);
  if (A == B)
    return boolean(O.Code != Op::Lt);
  if (O.Code == Op::Eq && truthIn(A) && truthIn(B))
    return equal(truthIn(A), truthIn(B));
  auto *Choice = dyn_cast<SelectInst>(isa<Constant>(A) ? B : A);
  if (!Choice || !isChoiceOfConstants(Choice) ||
      none_of(O.Operands, IsaPred<Constant>))
    return nullptr;
  auto With = [&](Value *Arm) {
    return op(O.Code, {A == Choice ? Arm : A, B == Choice ? Arm : B});
  };
  Value *Then = With(Choice->getTrueValue());
  return select(Choice->getCondition(), Then, With(Choice->getFalseValue()));
}

Value *Folder::simplifyWrap(const Operation &O) {
  IntRange Outer = IntRange::fromId(O.Id);
  if (truthIn(O.Operands[0]) && Outer.max() > 0)
    return O.Operands[0];
  std::optional<Operation> Inner = match(O.Operands[0], Op::Wrap);
  if (Inner && Inner->Id == O.Id)
    return O.Operands[0];
  if (Inner && IntRange::fromId(Inner->Id).Bits >= Outer.Bits)
    return wrap(Inner->Operands[0], Outer);
  return nullptr;
}

Value *Folder::simplifyBitwise(const Operation &O) {
  Value *A = O.Operands[0], *B = O.Operands[1];
  if (Value *P = truthIn(A), *Q = truthIn(B); P && Q)
    return oneIf(O.Name == "and"  ? both(P, Q)
                 : O.Name == "or" ? either(P, Q)
                                  : invert(equal(P, Q)));
  if (isa<Constant>(A))
    std::swap(A, B);
  std::optional<Rational> Number = numberIn(B);
  if (!Number)
    return nullptr;
  const mpz_class &Mask = Number->get_num();
  mpz_class Edges = Mask ^ (Mask << 1);
  if (!isa<Constant>(A) &&
      mpz_popcount(mpz_class(Edges < 0 ? ~Edges : Edges).get_mpz_t()) >
          mp_bitcnt_t(2) * MaxMaskRuns)
    return nullptr;
  if (O.Name == "xor" && Mask == -1)
    return sub(B, A);
  Value *Common = masked(A, Mask);
  if (O.Name == "and")
    return Common;
  Value *Sum = add(A, B);
  return sub(Sum, O.Name == "or" ? Common : mul(Common, integer(2)));
}

Value *Folder::simplifyRead(const Operation &O) {
  Value *Array = O.Operands[0], *Index = O.Operands[1];
  for (unsigned Skipped = 0; Skipped < MaxSkippedWrites; ++Skipped) {
    if (std::optional<Operation> Filled = match(Array, Op::Fill))
      return Filled->Operands[0];
    std::optional<Operation> Written = match(Array, Op::Write);
    if (Written && Written->Operands[1] == Index)
      return Written->Operands[2];
    if (!Written || !isa<Constant>(Index) ||
        !isa<Constant>(Written->Operands[1]))
      break;
    Array = Written->Operands[0];
  }
  return nullptr;
}

Value *Folder::simplify(const Operation &O, IntRange Fits) {
  if (Value *Folded = foldConstants(O))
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
  case Op::Floor:
  case Op::Trunc:
    return isWholeValued(O.Operands[0]) ? toWhole(O.Operands[0], Fits)
                                        : nullptr;
  case Op::Wrap:
    return simplifyWrap(O);
  case Op::Read:
    return simplifyRead(O);
  case Op::Pure:
    return is_contained({"and", "or", "xor"}, O.Name) ? simplifyBitwise(O)
                                                      : nullptr;
  default:
    return Builder.simplify(O.Code, O.Operands);
  }
}

} // namespace checkdp
