#include "pass/lower/memory/Constants.h"
#include "pass/lower/memory/Address.h"
#include "pass/lower/memory/Roots.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Operator.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

constexpr char Unmodelled[] =
    "a constant that is computed from addresses cannot be modelled; keep only "
    "numbers and plain pointers in it";

Bits integerBits(Machine &M, const APInt &Number) {
  if (Number.getBitWidth() == 1)
    return Datum::truth(M.Out.boolean(Number.isOne()));
  Bits All;
  while (All.size() < Number.getBitWidth()) {
    int64_t Size = std::min(WidestInteger, Number.getBitWidth() - All.size());
    APInt Part = Number.extractBits(Size, All.size());
    All.append(Bits(Datum::integer(
        ConstantInt::getSigned(typeOf(Sort::Int, M.Annotated.getContext()),
                               Part.getSExtValue()),
        Size, true)));
  }
  return All;
}

Bits scalarBits(Machine &M, const Constant &C, int64_t Size) {
  if (const auto *Whole = dyn_cast<ConstantInt>(&C))
    return integerBits(M, Whole->getValue());
  if (const auto *Real = dyn_cast<ConstantFP>(&C))
    return Datum::real(M.Out.real(modelConstant(Real->getValueAPF())), Size);
  if (isa<ConstantPointerNull>(C))
    return pointerFrom(M, M.Out.integer(0));
  if (const auto *Global = dyn_cast<GlobalValue>(&C))
    return pointerTo(M, {objectFor(M, *Global)});
  if (const auto *Step = dyn_cast<GEPOperator>(&C))
    return offsetBy(M, *Step, [&](const Value *V) {
      return constantBits(M, *cast<Constant>(V));
    });
  if (is_contained({Instruction::PtrToInt, Instruction::IntToPtr},
                   Operator::getOpcode(&C)))
    if (Bits Same = constantBits(M, *cast<Constant>(C.getOperand(0)));
        Same.size() == Size)
      return Same;
  return Datum::lost(Size, Unmodelled);
}

/// The element or field that holds a bit, where it starts, and where the next
/// one does.
std::tuple<unsigned, int64_t, int64_t> partAt(const DataLayout &Sizes, Type *T,
                                              int64_t Bit) {
  if (auto *Struct = dyn_cast<StructType>(T)) {
    const StructLayout &Fields = *Sizes.getStructLayout(Struct);
    unsigned I = Fields.getElementContainingOffset(Bit / ByteBits);
    return {I, Fields.getElementOffsetInBits(I),
            I + 1 < Struct->getNumElements()
                ? Fields.getElementOffsetInBits(I + 1)
                : Fields.getSizeInBits()};
  }
  auto Stride = int64_t(Sizes.getTypeAllocSizeInBits(T->getContainedType(0)));
  return {Bit / Stride, Bit / Stride * Stride, (Bit / Stride + 1) * Stride};
}

} // namespace

Bits constantBits(Machine &M, const Constant &C) {
  int64_t Size = widthOf(M, C.getType());
  return C.getType()->isIntOrPtrTy() && !isa<UndefValue>(C)
             ? scalarBits(M, C, Size)
             : constantBits(M, C, 0, Size);
}

Bits constantBits(Machine &M, const Constant &C, int64_t Begin, int64_t Size) {
  Type *T = C.getType();
  bool HasParts = T->isAggregateType() || T->isVectorTy();
  int64_t Own = std::min(widthOf(M, T), Begin + Size) - Begin;
  Bits All;
  if (Own > 0 && isa<ConstantAggregateZero>(C))
    All = repeated(M.Out.integer(0), Own);
  else if (Own > 0 && !HasParts && !isa<UndefValue>(C))
    All = scalarBits(M, C, widthOf(M, T)).slice(Begin, Own);
  while (All.size() < Own && !isa<UndefValue>(C)) {
    M.spend(1);
    int64_t At = Begin + All.size();
    auto [Index, Start, End] = partAt(M.Sizes, T, At);
    const Constant *Part = C.getAggregateElement(Index);
    int64_t Length = std::min(End, Begin + Own) - At;
    All.append(Part ? constantBits(M, *Part, At - Start, Length)
                    : Datum::lost(Length, Unmodelled));
  }
  // A compiler fills the padding of static data with zeros.
  if (All.size() < Size)
    All.append(Bits(isa<UndefValue>(C) && !T->isArrayTy()
                        ? Datum::unset(Size - All.size())
                        : repeated(M.Out.integer(0), Size - All.size())));
  return All;
}

} // namespace checkdp::lower
