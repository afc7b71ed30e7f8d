// What a lattice says of its cells must agree with a plain list of them.

#include "pass/lower/state/Lattice.h"
#include "gtest/gtest.h"
#include <map>
#include <random>
#include <set>

using namespace checkdp::lower;

namespace {

/// The start of each cell, by its number.
using Cells = std::map<int64_t, int64_t>;

/// A lattice with no end is listed this far from zero. That is further than any
/// bounded one goes, and than any window that a test asks about.
constexpr int64_t Reach = 600;

Cells list(const Lattice &L, int64_t Limit = Reach) {
  std::vector<int64_t> Starts{L.Offset};
  int64_t Negative = 0;
  for (auto [Stride, Extent] : L.Dimensions) {
    int64_t Last = Extent ? Extent : Limit / Stride;
    int64_t First = !Extent && L.IsTwoSided ? -Last : 0;
    std::vector<int64_t> Finer;
    for (int64_t At : Starts)
      for (int64_t I = First; I < Last; ++I)
        Finer.push_back(At + I * Stride);
    Starts = Finer;
    Negative = Negative * Extent - First;
  }
  Cells All;
  for (int64_t At : Starts)
    All.emplace(int64_t(All.size()) - Negative, At);
  return All;
}

std::set<int64_t> bitsOf(const Lattice &L) {
  std::set<int64_t> All;
  for (auto [Index, At] : list(L))
    for (int64_t I = 0; I < L.Size; ++I)
      All.insert(At + I);
  return All;
}

std::string spell(const Lattice &L) {
  std::string Text = std::to_string(L.Size) + " at " + std::to_string(L.Offset);
  for (auto [Stride, Extent] : L.Dimensions)
    Text += ", " + std::to_string(Extent) + " by " + std::to_string(Stride);
  return Text + (L.IsTwoSided ? ", two-sided" : "");
}

struct LatticeTest : testing::Test {
  static constexpr int Rounds = 3000;

  int64_t pick(int64_t Low, int64_t High) {
    return Low + int64_t(Random() % (High - Low + 1));
  }
  /// As in C, each dimension fits in one step of the one around it.
  Lattice any() {
    Lattice L{pick(-6, 12), pick(1, 2)};
    int64_t Width = L.Size;
    for (int64_t Left = pick(0, 3); Left > 0; --Left) {
      Dimension Outer{Width + pick(0, 2), pick(1, 3)};
      L.Dimensions.insert(L.Dimensions.begin(), Outer);
      Width = Outer.Stride * Outer.Extent;
    }
    if (!L.Dimensions.empty() && pick(0, 2) == 0) {
      L.Dimensions[0].Extent = 0;
      L.IsTwoSided = pick(0, 1);
    }
    return L;
  }

  std::mt19937 Random{1};
};

TEST_F(LatticeTest, NumbersItsCellsInRowMajorOrder) {
  for (int Round = 0; Round < Rounds; ++Round) {
    Lattice L = any();
    SCOPED_TRACE(spell(L));
    Cells All = list(L);
    for (auto [Index, At] : All)
      ASSERT_EQ(L.offsetOf(Index), At);
    ASSERT_EQ(L.numCells(), L.isBounded() ? int64_t(All.size()) : 0);
    ASSERT_EQ(L.begin(), L.IsTwoSided ? -Endless : All.begin()->second);
    ASSERT_EQ(L.end(), L.isBounded() ? All.rbegin()->second + L.Size : Endless);
  }
}

TEST_F(LatticeTest, VisitsExactlyTheCellsInAWindow) {
  using Visits = std::vector<std::pair<int64_t, int64_t>>;
  for (int Round = 0; Round < Rounds; ++Round) {
    Lattice L = any();
    int64_t Begin = pick(-30, 60), End = Begin + pick(1, 20);
    SCOPED_TRACE(testing::Message()
                 << spell(L) << ": " << Begin << ", " << End);
    Visits Expected, Seen;
    for (auto [Index, At] : list(L))
      if (At < End && Begin < At + L.Size)
        Expected.emplace_back(Index, At);
    ASSERT_TRUE(L.forEachCell(Begin, End, [&](int64_t Index, int64_t At) {
      Seen.emplace_back(Index, At);
      return true;
    }));
    ASSERT_EQ(Seen, Expected);
    ASSERT_EQ(L.overlaps(Begin, End), !Expected.empty());
  }
}

TEST_F(LatticeTest, AVisitorCanStopAnEndlessWalk) {
  Lattice Rows{0, 8, {{64, 0}, {8, 3}}};
  int Visited = 0;
  EXPECT_FALSE(Rows.forEachCell(
      0, Endless, [&](int64_t, int64_t) { return ++Visited < 5; }));
  EXPECT_EQ(Visited, 5);
}

TEST_F(LatticeTest, FlatteningKeepsEachCellAndItsNumber) {
  for (int Round = 0; Round < Rounds; ++Round) {
    Lattice L = any(), Flat = L.flattened();
    SCOPED_TRACE(spell(L));
    for (auto [Index, At] : list(L))
      ASSERT_EQ(Flat.offsetOf(Index), At);
    ASSERT_EQ(Flat.numCells(), L.numCells());
    ASSERT_EQ(Flat.begin(), L.begin());
    ASSERT_EQ(Flat.flattened(), Flat);
  }
}

TEST_F(LatticeTest, OnlyRowsWithNoGapAreFlattened) {
  Lattice Dense{0, 32, {{96, 2}, {32, 3}}}, Padded{0, 32, {{128, 2}, {32, 3}}};
  EXPECT_EQ(Dense.flattened(), (Lattice{0, 32, {{32, 6}}}));
  EXPECT_EQ(Padded.flattened(), Padded);
}

TEST_F(LatticeTest, APartLiesAtOnePlaceInEachCell) {
  Lattice Records{64, 128, {{128, 0}}, true};
  EXPECT_EQ(Records.part(32, 16), (Lattice{96, 16, {{128, 0}}, true}));
}

TEST_F(LatticeTest, NeverMissesAnOverlap) {
  int Interleaved = 0;
  for (int Round = 0; Round < Rounds; ++Round) {
    Lattice A = any(), B = any();
    SCOPED_TRACE(spell(A) + " and " + spell(B));
    ASSERT_EQ(A.mayOverlap(B), B.mayOverlap(A));
    if (A.mayOverlap(B))
      continue;
    Interleaved += A.begin() < B.end() && B.begin() < A.end();
    std::set<int64_t> Taken = bitsOf(A);
    for (int64_t Bit : bitsOf(B))
      ASSERT_FALSE(Taken.contains(Bit)) << Bit;
  }
  EXPECT_GT(Interleaved, Rounds / 100);
}

TEST_F(LatticeTest, TellsTheFieldsOfRecordsApart) {
  Lattice Records{0, 256, {{256, 0}}, true};
  Lattice Id = Records.part(0, 32), Score = Records.part(192, 64);
  Lattice Marks{32, 32, {{256, 0}, {32, 5}}, true};
  EXPECT_FALSE(Id.mayOverlap(Score));
  EXPECT_FALSE(Marks.mayOverlap(Id));
  EXPECT_FALSE(Marks.mayOverlap(Score));
  EXPECT_TRUE(Marks.mayOverlap(Records.part(191, 2)));
}

TEST_F(LatticeTest, ContainsOnlyItsOwnCells) {
  int Contained = 0;
  for (int Round = 0; Round < 10 * Rounds; ++Round) {
    Lattice A = any(), B = any();
    if (!A.contains(B))
      continue;
    SCOPED_TRACE(spell(A) + " and " + spell(B));
    ++Contained;
    ASSERT_EQ(A.Size, B.Size);
    std::set<int64_t> Starts;
    for (auto [Index, At] : list(A, 2 * Reach))
      Starts.insert(At);
    for (auto [Index, At] : list(B))
      ASSERT_TRUE(Starts.contains(At)) << At;
  }
  EXPECT_GT(Contained, Rounds / 10);
}

TEST_F(LatticeTest, ContainsItsRowsColumnsAndDiagonal) {
  Lattice Square{0, 32, {{96, 3}, {32, 3}}};
  EXPECT_TRUE(Square.contains(Square));
  EXPECT_TRUE(Square.contains({96, 32, {{32, 3}}}));
  EXPECT_TRUE(Square.contains({64, 32, {{96, 3}}}));
  EXPECT_TRUE(Square.flattened().contains({0, 32, {{128, 3}}}));
  EXPECT_FALSE(Square.contains({96, 32, {{96, 3}}}));
  EXPECT_FALSE(Square.contains({0, 32, {{32, 0}}}));
}

} // namespace
