#include "pass/spec/Consistency.h"
#include <cmath>
#include <gtest/gtest.h>
#include <vector>

namespace checkdp {
namespace {

bool accepts(ShiftRule Shift, const std::vector<DensityPiece> &Pieces) {
  return isConsistent(
      {.Shift = Shift, .Form = DensityForm::Pieces, .Pieces = Pieces});
}

TEST(Distribution, ARowCannotChargeTooLittleForAShift) {
  constexpr std::nullopt_t Open = std::nullopt;
  EXPECT_TRUE(
      accepts(ShiftRule::BothWays, {{Open, 0, 2, 1}, {0, Open, 2, -1}}));
  EXPECT_FALSE(
      accepts(ShiftRule::BothWays, {{Open, 0, 1, 2}, {0, Open, 1, -2}}));
  EXPECT_FALSE(
      accepts(ShiftRule::BothWays, {{Open, 0, 2, 1}, {0, Open, 3, -1}}));
  EXPECT_TRUE(accepts(ShiftRule::Upward, {{0, Open, 1, -1}}));
  EXPECT_FALSE(accepts(ShiftRule::BothWays, {{0, Open, 1, -1}}));
  EXPECT_FALSE(accepts(ShiftRule::Upward, {{0, 1, 1, 0}}));
  EXPECT_FALSE(isConsistent(
      {.Shift = ShiftRule::BothWays, .Form = DensityForm::Gumbel}));
}

TEST(Distribution, TheFormOfPiecesNeedsSome) {
  EXPECT_TRUE(accepts(ShiftRule::Fixed, {{0, 1, 1, 0}}));
  EXPECT_FALSE(accepts(ShiftRule::Fixed, {}));
}

TEST(Distribution, PiecesHaveAMassOfOne) {
  for (const Distribution &Noise : allDistributions()) {
    double Mass = Noise.Pieces.empty() ? 1 : 0;
    for (auto [Low, High, Divisor, Rate] : Noise.Pieces) {
      double From = Low ? *Low : -HUGE_VAL, To = High ? *High : HUGE_VAL;
      Mass += (Rate ? (std::exp(Rate * To) - std::exp(Rate * From)) / Rate
                    : To - From) /
              Divisor;
    }
    EXPECT_DOUBLE_EQ(Mass, 1) << Noise.Macro;
  }
}

} // namespace
} // namespace checkdp
