// How places are spelled and how columns are indexed.

#include "pass/ir/Place.h"
#include <gtest/gtest.h>

namespace checkdp {
namespace {

TEST(Place, SpellsPointersAsC) {
  Place Total{Place::Parameter, "total", {{PathStep::Pointee}}};
  EXPECT_EQ(Total.str(), "*total");
  Total.Steps.push_back({PathStep::Field, "sum"});
  EXPECT_EQ(Total.str(), "total->sum");
}

TEST(Place, IndexesColumnsInRowMajorOrder) {
  Place Grid{
      Place::Parameter, "grid", {{PathStep::Each}, {PathStep::Each, "", 3}}};
  EXPECT_EQ(Grid.at(7).str(), "grid[2][1]");
}

} // namespace
} // namespace checkdp
