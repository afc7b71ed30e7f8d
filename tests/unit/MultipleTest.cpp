// A multiple of a claim is C that means that multiple.

#include "loop/wording/Multiple.h"
#include <gtest/gtest.h>

namespace checkdp {
namespace {

std::string times(const Rational &Factor, const std::string &Text,
                  const ClaimArithmetic &Computed = {}) {
  ClaimSpec Claim{.Parameters = {{"eps"}, {"k"}}, .Claim = {Text}};
  return describeMultiple(Claim, Factor, Computed).Claim;
}

TEST(Multiple, ParametersAndNumbersStayPlain) {
  EXPECT_EQ(times(2, "eps"), "2 * eps");
  EXPECT_EQ(times(2, "2*eps"), "4 * eps");
  EXPECT_EQ(times(2, "0.5 * eps"), "eps");
  EXPECT_EQ(times(Rational(4, 3), "eps"), "4.0 / 3 * eps");
  EXPECT_EQ(times(Rational(1, 2), "3"), "1.5");
  EXPECT_EQ(times(1, "TOTAL"), "TOTAL");
}

TEST(Multiple, AllElseIsParenthesised) {
  for (std::string Text :
       {"TOTAL", "SUM(eps, k)", "2 * TOTAL", "2 * eps * k", "k * eps", "k == 1",
        "!k", "k / 2", "010", "0x10", "1'000", "0.1f * eps", "*eps"})
    EXPECT_EQ(times(2, Text), "2 * (" + Text + ")");
  EXPECT_EQ(times(2, "eps", {.IsSimple = false}), "2 * (eps)");
}

TEST(Multiple, IntegersDoNotOverflow) {
  EXPECT_EQ(times(2, "k", {.IsInteger = true}), "2.0 * k");
  EXPECT_EQ(times(2, "2 * k", {.IsInteger = true, .IsSimple = false}),
            "2.0 * (2 * k)");
  EXPECT_EQ(times(2, "1 << 30", {.Constant = 1 << 30}), "2.0 * (1 << 30)");
  EXPECT_EQ(times(Rational("100000000000000000000"), "eps"),
            "100000000000000000000.0 * eps");
}

} // namespace
} // namespace checkdp
