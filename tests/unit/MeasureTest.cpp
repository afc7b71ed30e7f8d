// Holds the exact engine to closed forms, to figures from numerical
// integration, and to simulation of random constraints.

#include "loop/probability/Measure.h"
#include <gtest/gtest.h>
#include <numbers>
#include <random>

using namespace checkdp;
using namespace checkdp::exact;

namespace {

class MeasureTest : public testing::Test {
protected:
  Expr number(double Value) { return G.constant(Number::fromDecimal(Value)); }
  Expr draw(const char *Name, Expr Scale) {
    return G.draw(*findDistribution(Name), Scale);
  }
  Expr laplace(double Centre, double Scale) {
    return G.add(number(Centre), draw("laplace", number(Scale)));
  }
  Expr above(Expr T, double Level) { return G.less(number(Level), T); }

  std::optional<Ball> enclose(const std::vector<Expr> &Truths,
                              int64_t Units = 3'000'000) {
    std::vector<Goal> Goals;
    Goals.reserve(Truths.size());
    for (Expr T : Truths)
      Goals.push_back({T});
    Found = {.MayDropTails = MayDropTails};
    Fuel Work(Units);
    return measure(G, Goals, Found, Work);
  }
  double chance(const std::vector<Expr> &Truths) {
    std::optional<Ball> P = enclose(Truths);
    return P ? P->toDouble() : NAN;
  }

  /// The last answer is the first above the threshold.
  double sparseVector(const std::vector<double> &Answers, double Eps) {
    Expr Ten = number(10);
    Expr Rate = number(Eps * 10);
    Expr Threshold = draw("laplace", G.divide(G.multiply(2, Ten), Rate));
    std::vector<Expr> Truths;
    Truths.reserve(Answers.size());
    for (double Answer : Answers) {
      Expr Noise = draw("laplace", G.divide(G.multiply(4, Ten), Rate));
      Truths.push_back(G.less(G.add(number(Answer), Noise), Threshold));
    }
    Truths.back() = G.negation(Truths.back());
    return chance(Truths);
  }

  ExprPool G;
  Caveats Found;
  bool MayDropTails = false;
};

constexpr double Close = 1e-13;

TEST_F(MeasureTest, TailOfEachDistribution) {
  EXPECT_NEAR(chance({above(laplace(1, 2), 4)}), std::exp(-1.5) / 2, Close);
  EXPECT_NEAR(chance({above(draw("exponential", 2), 3)}), std::exp(-1.5),
              Close);
  EXPECT_NEAR(chance({above(draw("uniform", 8), 3)}), 0.625, Close);
  EXPECT_NEAR(chance({draw("bernoulli", number(0.3))}), 0.3, Close);
  EXPECT_NEAR(chance({above(draw("gumbel", 2), 3)}),
              1 - std::exp(-std::exp(-1.5)), Close);
  EXPECT_NEAR(chance({above(draw("discrete_laplace", 2), 2)}),
              std::exp(-1.5) / (1 + std::exp(-0.5)), Close);
}

TEST_F(MeasureTest, ScaleZeroIsAPointMass) {
  for (const Distribution &Noise : allDistributions())
    EXPECT_EQ(chance({G.equal(G.draw(Noise, 0), 0)}), 1) << Noise.Name;
}

TEST_F(MeasureTest, ImpossibleEventsAreExactlyZero) {
  Expr X = laplace(0, 1);
  Expr Y = laplace(0, 3);
  Expr Z = laplace(0, 2);
  EXPECT_TRUE(enclose({G.equal(X, 1)})->isZero());
  EXPECT_TRUE(enclose({G.less(X, Y), G.less(Y, Z), G.less(Z, X)})->isZero());
  EXPECT_TRUE(
      enclose({G.less(draw("exponential", 1), X), G.less(X, 0)})->isZero());
}

TEST_F(MeasureTest, SumsWithEqualScalesGivePolynomials) {
  EXPECT_NEAR(chance({above(G.add(laplace(0, 1), laplace(0, 1)), 3)}),
              1.25 * std::exp(-3), Close);
  Expr Sum = 0;
  for (int I = 0; I < 3; ++I)
    Sum = G.add(Sum, draw("uniform", 1));
  EXPECT_NEAR(chance({G.less(Sum, 1)}), 1.0 / 6, Close);
  double R = std::exp(-1);
  EXPECT_NEAR(chance({G.equal(draw("discrete_laplace", 1),
                              draw("discrete_laplace", 1))}),
              std::pow((1 - R) / (1 + R), 2) * (1 + R * R) / (1 - R * R),
              Close);
}

TEST_F(MeasureTest, ConditionsOnAWholeDivisor) {
  auto Mass = [](int K) {
    return std::tanh(0.25) * std::exp(-std::abs(K) / 2.0);
  };
  double Product = 0, Uneven = 0, Rounded = 0;
  for (int K = -100; K <= 100; ++K) {
    int Size = std::max(1, 3 + K);
    Product += Mass(K) * std::exp(-2.0 / Size) / 2;
    for (int J = -100; J <= 100; ++J) {
      Uneven += 7 * J > 3 * Size ? Mass(K) * Mass(J) : 0;
      Rounded += 10 * J / Size == -3 ? Mass(K) * Mass(J) : 0;
    }
  }
  Expr Count = G.add(3, draw("discrete_laplace", 2));
  Expr Size = G.select(G.less(Count, 1), 1, Count);
  Expr Total = draw("discrete_laplace", 2);
  Expr IsLarge = above(G.multiply(laplace(0, 1), Size), 2);
  EXPECT_FALSE(enclose({IsLarge}));
  MayDropTails = true;
  EXPECT_NEAR(chance({IsLarge}), Product, Close);
  EXPECT_GT(Found.Slack, Mass(82));
  EXPECT_NEAR(chance({G.less(3, G.divide(G.multiply(7, Total), Size))}), Uneven,
              Close);
  EXPECT_NEAR(chance({G.equal(G.quotient(G.multiply(10, Total), Size), -3)}),
              Rounded, Close);
}

TEST(Real, VanishingTailsAndWholeLogarithms) {
  Real Tail = Real(Number::fromDecimal(-1e308)).call(Math::Exp).value();
  EXPECT_FALSE(Tail.sign());
  EXPECT_EQ((Tail - Number::powerOfTwo(-64)).sign(), -1);
  auto Log2 = [](const Number &X) {
    return Real(X).call(Math::Log)->dividedBy(*Real(2).call(Math::Log)).value();
  };
  EXPECT_TRUE(Log2(Number::powerOfTwo(-40)).isExact());
  EXPECT_EQ(Log2(Number::powerOfTwo(-40)).middle(), -40);
  EXPECT_FALSE(Log2(Number::powerOfTwo(60) + 1).isExact());
}

TEST_F(MeasureTest, ImpreciseSparseVector) {
  EXPECT_NEAR(std::log(sparseVector({0, 0, 0, 0, 0}, 1.1) /
                       sparseVector({1, 1, 1, 1, -1}, 1.1)),
              0.9375, 5e-5);
  double Likelier = sparseVector({6, 6, 6, 6, -8}, 1.1);
  EXPECT_NEAR(Likelier, 4.39e-5, 5e-8);
  EXPECT_NEAR(std::log(Likelier / sparseVector({7, 7, 7, 7, -9}, 1.1)), 1.0796,
              5e-5);
}

TEST_F(MeasureTest, TreesOfConstraintsAreCheap) {
  Expr First = laplace(0, 1);
  std::vector<Expr> Truths(30);
  for (Expr &T : Truths)
    T = G.less(laplace(0, 1), First);
  EXPECT_NEAR(enclose(Truths, 100'000)->toDouble(), 1.0 / 31, Close);
}

TEST_F(MeasureTest, ManyValuesBetweenTwoThresholds) {
  Expr Low = laplace(0, 1);
  Expr High = laplace(0, 1);
  std::vector<Expr> Truths(10);
  for (Expr &T : Truths) {
    Expr Value = laplace(0, 1);
    T = G.both(G.less(Low, Value), G.less(Value, High));
  }
  EXPECT_NEAR(chance(Truths), 1.0 / (12 * 11), Close);
}

TEST_F(MeasureTest, IndependentClampsDoNotMultiplyCases) {
  std::vector<Expr> Truths(100);
  for (Expr &T : Truths) {
    Expr Value = laplace(0, 1);
    T = G.less(G.select(G.less(Value, 0), 0, Value), 3);
  }
  EXPECT_NEAR(enclose(Truths, 100'000)->toDouble(),
              std::pow(1 - std::exp(-3) / 2, 100), Close);
}

TEST_F(MeasureTest, CasesInTheSameStateAreMerged) {
  Expr Heads = 0;
  for (int I = 0; I < 41; ++I)
    Heads = G.add(Heads, draw("bernoulli", number(0.5)));
  EXPECT_NEAR(chance({above(Heads, 20)}), 0.5, Close);
}

TEST_F(MeasureTest, GumbelArgmaxIsSoftmax) {
  Expr Winner = G.add(1, draw("gumbel", 2));
  EXPECT_NEAR(chance({G.less(draw("gumbel", 2), Winner),
                      G.less(G.add(3, draw("gumbel", 2)), Winner)}),
              std::exp(0.5) / (1 + std::exp(0.5) + std::exp(1.5)), Close);
  EXPECT_GT(Found.Slack, 0);
  EXPECT_LT(Found.Slack, 1e-25);
}

TEST_F(MeasureTest, RoundingAndWrapping) {
  EXPECT_NEAR(chance({G.equal(G.floor(laplace(0, 1)), 1)}),
              (std::exp(-1) - std::exp(-2)) / 2, Close);
  EXPECT_NEAR(chance({G.equal(G.truncate(laplace(0, 1)), 0)}), 1 - std::exp(-1),
              Close);
  double R = std::exp(-1);
  EXPECT_NEAR(
      chance({G.equal(G.wrap(draw("discrete_laplace", 1), {1, false}), 1)}),
      2 * R / ((1 + R) * (1 + R)), Close);
}

TEST_F(MeasureTest, IrrationalScalesAndLevels) {
  Expr Scale = G.call(Math::Sqrt, 2, {});
  EXPECT_NEAR(
      chance({G.less(G.call(Math::Log, 3, {}), draw("laplace", Scale))}),
      std::exp(-std::log(3) / std::numbers::sqrt2) / 2, Close);
  EXPECT_NEAR(chance({G.equal(draw("discrete_laplace", Scale), 0)}),
              std::tanh(0.5 / std::numbers::sqrt2), Close);
  EXPECT_GT(Found.Slack, 0);
}

TEST_F(MeasureTest, RatiosAndMonotoneFunctions) {
  EXPECT_NEAR(chance({above(G.divide(laplace(0, 1), laplace(0, 1)), 3)}), 0.125,
              Close);
  EXPECT_NEAR(chance({above(G.call(Math::Exp, laplace(0, 1), {}), 2)}), 0.25,
              Close);
  EXPECT_NEAR(
      chance({above(
          G.call(Math::Sqrt, G.call(Math::Exp, laplace(0, 1), {}), {}), 2)}),
      0.125, Close);
}

TEST_F(MeasureTest, DeclinesWhatItCannotDoExactly) {
  Expr X = laplace(0, 1);
  Expr Root = G.call(Math::Sqrt, 2, {});
  for (Expr Truth :
       {above(G.multiply(X, X), 1), above(G.call(Math::Log, X, {}), 0),
        above(draw("laplace", G.add(X, 9)), 0), G.less(draw("gumbel", 1), X),
        G.less(G.unknown("unset"), X), G.less(G.multiply(Root, Root), 2)}) {
    EXPECT_FALSE(enclose({Truth}));
    EXPECT_TRUE(Found.Obstacle);
  }
}

TEST_F(MeasureTest, ClosedFormsDecideEqualities) {
  Expr Noisy = draw("discrete_laplace", 2);
  Expr Sides[] = {G.less(Noisy, 0), G.less(Noisy, -1)};
  Fuel Work(100'000);
  auto Rows = tabulate<ClosedForm>(G, Sides, Found, Work).value();
  ASSERT_EQ(Rows.size(), 3U);
  ClosedForm Far = Rows[{1, 1}];
  ClosedForm Near = Far + Rows[{1, 0}];
  EXPECT_TRUE((Near - Far * ClosedForm::exp(Number(1) / 2)).isZero());
  EXPECT_FALSE((Near - Far * ClosedForm::exp(Number(1) / 3)).isZero());
  EXPECT_TRUE((Near + Rows[{0, 0}] - Number(1)).isZero());
}

TEST(RealTest, LogarithmsAndExponentialsCancelExactly) {
  Real Level = *Real(3).call(Math::Log) * 2 + *Real(5).call(Math::Log);
  std::optional<Real> Odds = Level.call(Math::Exp);
  EXPECT_TRUE(Odds->isExact());
  EXPECT_EQ(Odds->middle(), 45);
  EXPECT_EQ(Real(2).call(Math::Exp)->call(Math::Log)->middle(), 2);
}

TEST(RealTest, NoticesTiesThatDoublesBreak) {
  Real Gap = Real(Number::fromDecimal(0.1)) + Number::fromDecimal(0.2) -
             Number::fromDecimal(0.3);
  bool IsFragile = false;
  EXPECT_EQ(decide(Operator::Less, Gap, IsFragile), false);
  EXPECT_FALSE(IsFragile);
  EXPECT_EQ(decide(Operator::AtMost, Gap, IsFragile), true);
  EXPECT_TRUE(IsFragile);
}

class TieTest : public MeasureTest {
protected:
  bool isFragile(Expr Truth) {
    EXPECT_TRUE(enclose({Truth}));
    return Found.IsFragile;
  }
  Expr atMost(Expr A, Expr B) { return G.compare(Operator::AtMost, A, B); }
  Expr tenths(Expr T) { return G.multiply(T, Tenth); }
  Expr overTen(Expr T) { return G.divide(T, 10); }

  Expr E = draw("laplace", 1);
  Expr K = draw("discrete_laplace", 1);
  Expr J = draw("discrete_laplace", 1);
  Expr Coin = draw("bernoulli", number(0.5));
  Expr Tenth = number(0.1);
};

TEST_F(TieTest, NoiseThatCancelsMayBreakATie) {
  Expr Rest = G.subtract(G.add(E, Tenth), E);
  Expr One = G.subtract(G.add(E, 1), E);
  EXPECT_TRUE(isFragile(G.equal(Rest, Tenth)));
  EXPECT_TRUE(isFragile(G.less(Rest, Tenth)));
  EXPECT_TRUE(isFragile(atMost(Tenth, Rest)));
  EXPECT_TRUE(isFragile(G.equal(G.floor(One), 1)));
  EXPECT_TRUE(isFragile(G.equal(G.truncate(G.subtract(0, One)), -1)));
  EXPECT_TRUE(isFragile(G.equal(G.divide(G.multiply(E, 3), 3), E)));
  EXPECT_TRUE(isFragile(G.equal(G.divide(tenths(E), E), Tenth)));
  EXPECT_TRUE(isFragile(G.equal(G.floor(G.divide(G.multiply(3, E), E)), 3)));
  EXPECT_TRUE(isFragile(G.equal(G.call(Math::Log, One, {}), 0)));
  EXPECT_TRUE(isFragile(G.equal(G.select(Coin, Tenth, Rest), Tenth)));
  EXPECT_TRUE(isFragile(G.less(G.add(K, One), 3)));
  EXPECT_FALSE(isFragile(G.less(Rest, 1)));
  EXPECT_FALSE(isFragile(G.equal(G.floor(Rest), 0)));
}

TEST_F(TieTest, AnEventMayNotPinAValueThatDrifts) {
  Expr One = G.subtract(G.add(E, 1), E);
  Fuel Work(100'000);
  EXPECT_TRUE(measure(G, {{One, 0, 2}}, Found, Work));
  EXPECT_FALSE(Found.IsFragile);
  EXPECT_TRUE(measure(G, {{One, 1, 1}}, Found, Work));
  EXPECT_TRUE(Found.IsFragile);
}

TEST_F(TieTest, TheSameComputationKeepsATie) {
  auto Noisy = [&] { return G.multiply(G.add(E, Tenth), 3); };
  Expr Larger = G.select(G.less(Noisy(), 1), 1, Noisy());
  EXPECT_FALSE(isFragile(G.equal(Larger, Noisy())));
  EXPECT_FALSE(isFragile(G.equal(G.add(E, Tenth), G.add(Tenth, E))));
  EXPECT_FALSE(isFragile(G.equal(G.subtract(Noisy(), Noisy()), 0)));
  EXPECT_FALSE(isFragile(G.equal(G.divide(Noisy(), Noisy()), 1)));
  EXPECT_FALSE(isFragile(G.equal(G.divide(G.multiply(E, 2), 2), E)));
  EXPECT_FALSE(isFragile(G.equal(G.multiply(Coin, Noisy()), 0)));
  EXPECT_FALSE(isFragile(G.less(tenths(K), tenths(G.add(J, 1)))));
  EXPECT_FALSE(isFragile(G.less(G.subtract(tenths(K), tenths(J)), 0)));
}

TEST_F(TieTest, WholeNoiseIsReplayedInDoubles) {
  EXPECT_FALSE(isFragile(G.equal(G.add(K, number(0.5)), G.divide(J, 2))));
  EXPECT_FALSE(isFragile(G.equal(overTen(K), number(0.3))));
  EXPECT_FALSE(isFragile(G.equal(G.floor(overTen(K)), 1)));
  EXPECT_FALSE(isFragile(G.equal(G.floor(tenths(K)), 1)));
  // Three tenths come out as 0.30000000000000004.
  EXPECT_FALSE(isFragile(G.less(tenths(K), number(0.3))));
  EXPECT_TRUE(isFragile(atMost(tenths(K), number(0.3))));
  // And 49 times 1 / 49 as 0.9999999999999999.
  EXPECT_TRUE(isFragile(G.equal(G.floor(G.multiply(K, G.divide(1, 49))), 1)));
  EXPECT_TRUE(isFragile(G.equal(G.add(tenths(K), tenths(J)), number(0.3))));
}

TEST_F(TieTest, CasesThatRoundDifferentlyAreNotMerged) {
  Expr Plain = G.add(tenths(K), 1);
  Expr Drifting = G.subtract(G.add(Plain, E), E);
  for (Expr Value :
       {G.select(Coin, Plain, Drifting), G.select(Coin, Drifting, Plain)})
    EXPECT_TRUE(isFragile(G.equal(Value, 1)));
}

/// Three or four draws of mixed kinds under a few constraints, which take the
/// integrator through its general case with many ties.
class RandomRegion {
public:
  explicit RandomRegion(unsigned Seed) : Engine(Seed) {
    Draws.resize(3 + Engine() % 2);
    for (auto &[Kind, Scale] : Draws) {
      Kind = Seed % 3 == 0 ? 3 : Engine() % 4;
      Scale = 1 + Engine() % 2;
    }
    Rows.resize(2 + Engine() % 3);
    for (std::vector<int> &Row : Rows)
      for (size_t I = 0; I <= Draws.size(); ++I)
        Row.push_back(static_cast<int>(Engine() % 3) - 1);
  }

  std::vector<Expr> truths(ExprPool &G) const {
    const char *Names[] = {"laplace", "exponential", "uniform",
                           "discrete_laplace"};
    std::vector<Expr> Values;
    std::vector<Expr> Truths;
    Values.reserve(Draws.size());
    for (auto [Kind, Scale] : Draws)
      Values.push_back(G.draw(*findDistribution(Names[Kind]), Scale));
    for (const std::vector<int> &Row : Rows) {
      Expr Sum = 0;
      for (size_t I = 0; I < Values.size(); ++I)
        Sum = G.add(Sum, G.multiply(Row[I], Values[I]));
      Truths.push_back(G.less(Sum, Row.back() + 1));
    }
    return Truths;
  }

  bool sample() {
    std::vector<double> Sums(Rows.size());
    for (size_t I = 0; I < Draws.size(); ++I) {
      auto [Kind, Scale] = Draws[I];
      double Unit = uniform();
      double Up = -Scale * std::log(Unit);
      double Down = -Scale * std::log(uniform());
      double Values[] = {Up - Down, Up, Scale * Unit,
                         std::floor(Up) - std::floor(Down)};
      for (size_t R = 0; R < Rows.size(); ++R)
        Sums[R] += Rows[R][I] * Values[Kind];
    }
    for (size_t R = 0; R < Rows.size(); ++R)
      if (Sums[R] >= Rows[R].back() + 1)
        return false;
    return true;
  }

private:
  double uniform() { return (static_cast<double>(Engine()) + 0.5) * 0x1p-32; }

  std::mt19937 Engine;
  std::vector<std::pair<int, int>> Draws;
  std::vector<std::vector<int>> Rows;
};

TEST_F(MeasureTest, AgreesWithSimulationOnRandomRegions) {
  constexpr int Regions = 150;
  constexpr double Runs = 20'000;
  int Measured = 0;
  for (int Seed = 0; Seed < Regions; ++Seed) {
    RandomRegion NoiseRegion(Seed);
    std::vector<Expr> Truths = NoiseRegion.truths(G);
    double P = chance(Truths);
    Truths.back() = G.negation(Truths.back());
    double Rest = chance(Truths);
    Truths.pop_back();
    if (std::isnan(P + Rest))
      continue;
    ++Measured;
    EXPECT_NEAR(P + Rest, chance(Truths), Close) << Seed;
    double Hits = 0;
    for (int I = 0; I < Runs; ++I)
      Hits += NoiseRegion.sample() ? 1 : 0;
    EXPECT_NEAR(Hits, P * Runs,
                5 * std::sqrt(Runs * std::fabs(P)) + (P != 0 ? 3 : 0))
        << Seed;
  }
  EXPECT_GT(Measured, Regions * 9 / 10);
}

} // namespace
