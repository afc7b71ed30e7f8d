#include "pass/lower/evaluate/BitFields.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

bool isBitFieldStep(const Value *V) {
  return isa<BinaryOperator>(V) && V->getName().starts_with("bf.");
}

Bits zeros(Machine &M, int64_t Size) {
  return repeated(M.Out.integer(0), Size);
}

Bits masked(Machine &M, const Bits &All, const APInt &Mask) {
  Bits Kept;
  while (Kept.size() < All.size()) {
    APInt Rest = Mask.lshr(Kept.size());
    int64_t Run =
        std::min<int64_t>(Rest[0] ? Rest.countr_one() : Rest.countr_zero(),
                          All.size() - Kept.size());
    Kept.append(Rest[0] ? All.slice(Kept.size(), Run) : zeros(M, Run));
  }
  return Kept;
}

std::optional<Bits> united(Machine &M, const Bits &Left, const Bits &Right) {
  auto IsZero = [&](const Bits &Part) {
    const Datum &Only = Part.pieces().front().Whole;
    return isZero(Only) ||
           (Only.Kind == Datum::Integer && isa<Constant>(Only.Number) &&
            isZero(gather(M, Part)));
  };
  Bits Both;
  for (int64_t End : commonCuts({Left, Right})) {
    Bits A = Left.slice(Both.size(), End - Both.size());
    Bits B = Right.slice(Both.size(), End - Both.size());
    if (!IsZero(A) && !IsZero(B))
      return std::nullopt;
    Both.append(IsZero(B) ? A : B);
  }
  return Both;
}

/// Whether the bits go on to be stored where they were loaded from.
bool staysPacked(const Instruction &I) {
  const auto *Load = dyn_cast<LoadInst>(I.getOperand(0));
  return any_of(I.users(), [&](const User *U) {
    return isBitFieldStep(U) ||
           (Load && getLoadStorePointerOperand(U) == Load->getPointerOperand());
  });
}

} // namespace

std::optional<Bits> moveBitFields(Machine &M, const Instruction &I,
                                  const Bits &Left, const Bits &Right) {
  if (!isBitFieldStep(&I))
    return std::nullopt;
  if (I.getOpcode() == Instruction::Or)
    return united(M, Left, Right);
  const auto *Fixed = dyn_cast<ConstantInt>(I.getOperand(1));
  int64_t Size = Left.size();
  if (!Fixed || (I.isShift() && Fixed->getValue().uge(Size)))
    return std::nullopt;
  auto Places = int64_t(Fixed->getLimitedValue());
  Bits Moved;
  switch (I.getOpcode()) {
  case Instruction::And:
    Moved = masked(M, Left, Fixed->getValue());
    break;
  case Instruction::Shl:
    Moved = zeros(M, Places);
    Moved.append(Left.slice(0, Size - Places));
    break;
  case Instruction::LShr:
    Moved = Left.slice(Places, Size - Places);
    Moved.append(zeros(M, Places));
    break;
  case Instruction::AShr:
    return Datum::integer(asInteger(M, Left.slice(Places, Size - Places), true),
                          Size, true);
  default:
    return std::nullopt;
  }
  return staysPacked(I) ? Moved : gather(M, Moved);
}

} // namespace checkdp::lower
