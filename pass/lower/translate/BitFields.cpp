// Bit-fields. Each is a column of its own, though the code loads and stores the
// integer that holds several.

#include "pass/lower/translate/Translator.h"
#include "llvm/IR/PatternMatch.h"

using namespace llvm;

namespace checkdp {

/// The number in some bits of a bundle. Padding reads as zero.
Value *Translator::bitsIn(const Bundle &Contents, int64_t First,
                          IntRange Range) {
  if (Sizes.isBigEndian())
    Faults.refuse("bit-fields cannot be modelled on a big-endian target; use "
                  "fields of ordinary types");
  Value *Sum = Out.integer(0);
  for (const Datum &D : Contents) {
    int64_t Shift = D.Offset * 8 + D.FirstBit - First;
    auto Width = D.Width ? D.Width : unsigned(D.Type.Size * 8);
    if (Shift >= Range.Bits || Shift + Width <= 0)
      continue;
    if (D.Type.Kind != Leaf::Integer || sortOf(D.Number) == Sort::Bool) {
      refusePunning();
      break;
    }
    if (!Shift && Width == Range.Bits && D.IsSigned == Range.IsSigned)
      return D.Number;
    Value *Bits = D.IsSigned ? Out.wrap(D.Number, {Width, false}) : D.Number;
    Value *Weight = Out.integer(mpz_class(1) << std::abs(Shift));
    Sum = Out.add(Sum, Out.op(Shift < 0 ? Op::Quot : Op::Mul, {Bits, Weight}));
  }
  return Out.wrap(Sum, Range);
}

/// What a cell at `Offset` takes from a bundle, when either has bit-fields.
Datum Translator::bitsFor(const Column &To, int64_t Offset,
                          const Bundle &Contents) {
  if (To.Type.Kind != Leaf::Integer)
    refusePunning();
  IntRange Range =
      To.Range.Bits ? To.Range : IntRange{unsigned(To.Type.Size * 8), false};
  return {To.Type,
          bitsIn(Contents, Offset * 8 + To.FirstBit.value_or(0), Range),
          Range.IsSigned};
}

/// Sees through the shifts and masks that pick a field out of a loaded integer.
std::optional<Datum> Translator::extractBitField(const Instruction &I) {
  using namespace PatternMatch;
  Value *Unit = nullptr;
  auto *Picks = const_cast<Instruction *>(&I);
  uint64_t Up = 0, Down = 0;
  const APInt *Mask = nullptr;
  auto Shifted =
      m_CombineOr(m_LShr(m_Value(Unit), m_ConstantInt(Down)), m_Value(Unit));
  auto Raised =
      m_CombineOr(m_Shl(m_Value(Unit), m_ConstantInt(Up)), m_Value(Unit));
  bool IsSigned = I.getOpcode() == Instruction::AShr;
  if (!PatternMatch::match(Picks, m_And(Shifted, m_APInt(Mask))) &&
      !PatternMatch::match(Picks, m_LShr(m_Value(Unit), m_ConstantInt(Down))) &&
      !PatternMatch::match(Picks, m_AShr(Raised, m_ConstantInt(Down))))
    return std::nullopt;
  unsigned Bits = I.getType()->getScalarSizeInBits();
  auto Loaded = Values.find(Unit);
  if (Loaded == Values.end() || !hasBitField(Loaded->second) || Up > Down ||
      Down >= Bits || (Mask && !Mask->isMask()))
    return std::nullopt;
  unsigned Width =
      std::min<unsigned>(Bits - Down, Mask ? Mask->countr_one() : Bits);
  return make(I, bitsIn(Loaded->second, int64_t(Down - Up), {Width, IsSigned}),
              IsSigned);
}

} // namespace checkdp
