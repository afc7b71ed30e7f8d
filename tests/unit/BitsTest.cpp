// Cutting and joining runs of bits must keep what each bit is.

#include "pass/lower/state/Datum.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/LLVMContext.h"
#include "gtest/gtest.h"
#include <random>

using namespace checkdp::lower;

namespace {

/// Where one bit comes from: a kind, a number or a reason, and a position.
using Origin = std::tuple<Datum::KindType, const void *, int64_t>;
using Origins = std::vector<Origin>;

Origins originsOf(const Bits &Run) {
  Origins All;
  for (const Piece &Each : Run.pieces()) {
    const Datum &Whole = Each.Whole;
    EXPECT_GT(Each.Size, 0);
    EXPECT_LE(Each.Skip + Each.Size, Whole.Size);
    for (int64_t At = Each.Skip; At < Each.Skip + Each.Size; ++At)
      if (Whole.isUniform())
        All.emplace_back(Whole.Kind, Whole.Why, 0);
      else
        All.emplace_back(Whole.Kind, Whole.Number,
                         Whole.Kind == Datum::Repeated ? At % ByteBits : At);
  }
  return All;
}

struct BitsTest : testing::Test {
  llvm::Value *number(int N) {
    return llvm::ConstantInt::get(Context, llvm::APInt(128, N));
  }
  Datum word(int N) { return Datum::integer(number(N), 32, true); }
  Datum filled(int Byte, int64_t Size) {
    return {Datum::Repeated, Size, number(Byte)};
  }
  static Bits join(Bits First, const Bits &Second) {
    First.append(Second);
    return First;
  }

  llvm::LLVMContext Context;
};

TEST_F(BitsTest, NothingHasNoPieces) {
  EXPECT_EQ(Bits(Datum::unset(0)), Bits());
  EXPECT_EQ(Bits(word(1)).slice(32, 0), Bits());
  EXPECT_EQ(Bits().whole(), nullptr);
}

TEST_F(BitsTest, OnlyAllOfOneDatumIsWhole) {
  Bits Pair = join(word(1), word(2)), Second = Pair.slice(32, 32);
  EXPECT_EQ(Pair.whole(), nullptr);
  EXPECT_EQ(Pair.slice(0, 31).whole(), nullptr);
  EXPECT_EQ(Pair.slice(16, 32).whole(), nullptr);
  ASSERT_NE(Second.whole(), nullptr);
  EXPECT_EQ(*Second.whole(), word(2));
}

TEST_F(BitsTest, ACopyByteByByteGivesTheNumberBack) {
  Bits Real =
      Datum::real(llvm::ConstantFP::get(Context, llvm::APFloat(1.5)), 64);
  Bits Copy = Datum::unset(64);
  for (int64_t Byte : {3, 0, 7, 1, 6, 2, 5, 4})
    Copy =
        Copy.replaced(Byte * ByteBits, Real.slice(Byte * ByteBits, ByteBits));
  EXPECT_EQ(Copy, Real);
}

TEST_F(BitsTest, HalvesJoinOnlyInOrderAndFromOneDatum) {
  Bits One = word(1), Two = word(2);
  EXPECT_EQ(join(One.slice(0, 16), One.slice(16, 16)), One);
  EXPECT_EQ(join(One.slice(16, 16), One.slice(0, 16)).pieces().size(), 2U);
  EXPECT_EQ(join(One.slice(0, 16), Two.slice(16, 16)).pieces().size(), 2U);
  EXPECT_EQ(join(One, One).pieces().size(), 2U);
}

TEST_F(BitsTest, UnsetBitsAreOnePiece) {
  EXPECT_EQ(join(Datum::unset(3), Datum::unset(29)), Bits(Datum::unset(32)));
}

TEST_F(BitsTest, EqualBitsAreEqualWhereverTheyWereCut) {
  Bits Lost = Datum::lost(64, "why"), Filled = filled(0xAB, 256);
  EXPECT_EQ(Lost.slice(5, 16), Bits(Datum::lost(16, "why")));
  EXPECT_EQ(Filled.slice(64, 32), Bits(filled(0xAB, 32)));
  EXPECT_EQ(Filled.slice(3, 8), Filled.slice(67, 8));
  EXPECT_NE(Filled.slice(3, 8), Filled.slice(4, 8));
}

TEST_F(BitsTest, ABitFieldLeavesItsNeighbours) {
  Bits Old = word(1), Field = Datum::integer(number(5), 3, false);
  Bits New = Old.replaced(7, Field);
  EXPECT_EQ(New.slice(0, 7), Old.slice(0, 7));
  EXPECT_EQ(New.slice(7, 3), Field);
  EXPECT_EQ(New.slice(10, 22), Old.slice(10, 22));
  EXPECT_EQ(New.replaced(7, Old.slice(7, 3)), Old);
}

TEST_F(BitsTest, RandomCopiesAgreeWithAnArrayOfBits) {
  std::mt19937 Random(1);
  auto Below = [&](int64_t Limit) { return int64_t(Random() % Limit); };
  const Bits Sources[] = {word(1),
                          word(2),
                          filled(1, 64),
                          filled(2, 24),
                          Datum::unset(40),
                          Datum::lost(16, "one reason"),
                          Datum::lost(16, "another")};
  Bits Memory = Datum::unset(128);
  Origins Expected = originsOf(Memory);
  for (int Round = 0; Round < 20000; ++Round) {
    Bits From = Below(2) ? Memory : Sources[Below(std::size(Sources))];
    // Mostly whole bytes, so that parts of one datum often meet again.
    int64_t Unit = Below(4) ? ByteBits : 1;
    auto UpTo = [&](int64_t Most) { return Below(Most / Unit + 1) * Unit; };
    int64_t Length = UpTo(From.size()), Begin = UpTo(From.size() - Length);
    int64_t To = UpTo(Memory.size() - Length);
    Origins Copied = originsOf(From);
    std::copy_n(Copied.begin() + Begin, Length, Expected.begin() + To);
    Memory = Memory.replaced(To, From.slice(Begin, Length));
    ASSERT_EQ(Memory.size(), 128) << Round;
    ASSERT_EQ(originsOf(Memory), Expected) << Round;
  }
}

} // namespace
