// The normal form of terms must keep their values, and cancel what it should.

#include "loop/certificate/SmtLib.h"
#include "loop/kernel/terms/Lemmas.h"
#include "loop/synthesis/smt/Describe.h"
#include "loop/synthesis/smt/Evaluator.h"
#include "gtest/gtest.h"
#include <random>

using namespace checkdp;

namespace {

struct TermsTest : testing::Test {
  Term positive(const char *Name) {
    Term V = T.variable(Name, Sort::Real);
    T.rely(T.less(T.number(0), V));
    return V;
  }
  Term over(Term A, Term B) { return T.multiply(A, T.inverse(B)); }

  Terms T;
  Term Zero = T.number(0), One = T.number(1);
  Term X = T.variable("x", Sort::Real), Y = T.variable("y", Sort::Real);
  Term N = T.variable("n", Sort::Int);
};

TEST_F(TermsTest, AShiftCancelsADistance) {
  Term Noise = T.variable("noise", Sort::Real);
  Term Aligned = T.add(T.add(X, Y), T.subtract(Noise, Y));
  EXPECT_TRUE(T.equal(Aligned, T.add(Noise, X))->isTrue());
}

TEST_F(TermsTest, OnlyWhatCannotBeZeroCancels) {
  Term Eps = positive("eps");
  EXPECT_EQ(T.multiply(Eps, over(N, Eps)), N);
  EXPECT_EQ(over(X, X), T.ite(T.equal(X, Zero), Zero, One));
}

TEST_F(TermsTest, ADifferenceCancelsItsInverse) {
  T.rely(T.less(X, Y));
  EXPECT_EQ(over(T.subtract(Y, X), T.subtract(X, Y)), T.number(-1));
}

TEST_F(TermsTest, TheLogOfTheOddsOfRandomizedResponseIsEps) {
  Term Eps = positive("eps");
  for (Term P : {over(T.exp(Eps), T.add(One, T.exp(Eps))),
                 T.inverse(T.add(One, T.exp(T.scale(Eps, -1))))}) {
    EXPECT_EQ(T.log(over(P, T.subtract(One, P))), Eps);
    EXPECT_EQ(T.log(over(T.subtract(One, P), P)), T.scale(Eps, -1));
  }
}

TEST_F(TermsTest, LogarithmsOfNumbersShareTheirPrimes) {
  EXPECT_EQ(T.log(T.number(Rational(1, 9))), T.scale(T.log(T.number(3)), -2));
}

TEST_F(TermsTest, WholeComparisonsAreTightened) {
  EXPECT_EQ(T.less(T.scale(N, 2), T.number(5)), T.atMost(N, T.number(2)));
  EXPECT_TRUE(T.equal(T.scale(N, 2), T.number(5))->isFalse());
}

TEST_F(TermsTest, PrintsAsC) {
  EXPECT_EQ(describe(T.atMost(T.abs(Y), T.scale(X, 2))), "fabs(y) <= 2 * x");
  EXPECT_EQ(describe(over(X, T.scale(positive("eps"), 4))), "x / 4 / eps");
}

TEST_F(TermsTest, NamesStayTextInSmtLib) {
  Term Hostile = T.variable("a|)(assert false)\n", Sort::Bool);
  std::string Script = toSmtLib({{"one\n(assert false)", {Hostile}}});
  EXPECT_EQ(Script.find("\n(assert false)"), std::string::npos);
  EXPECT_EQ(Script.find("a|"), std::string::npos);
}

/// Builds random terms along with the values that they ought to have.
class RandomTerms {
public:
  explicit RandomTerms(unsigned Seed) : Random(Seed) {
    for (Sort Type : {Sort::Real, Sort::Real, Sort::Int, Sort::Int}) {
      Rational Value = Rational(below(7) - 3) / (Type == Sort::Int ? 1 : 2);
      Term Variable = T.variable("v", Type);
      Known[Variable] = Value;
      Pool.emplace_back(Variable, Value);
    }
    Pool.emplace_back(T.number(2), 2);
    for (int Facts = below(3); Facts > 0; --Facts) {
      auto [Fact, Holds] = comparison();
      T.rely(Holds ? Fact : T.negate(Fact));
    }
  }

  std::pair<Term, bool> comparison() {
    auto [A, AValue] = any();
    auto [B, BValue] = any();
    if (below(3) == 0)
      return {T.equal(A, B), AValue == BValue};
    return {T.atMost(A, B), AValue <= BValue};
  }

  std::pair<Term, Rational> grow() {
    auto [A, AValue] = any();
    auto [B, BValue] = any();
    switch (below(7)) {
    case 0:
      return Pool.emplace_back(T.add(A, B), AValue + BValue);
    case 1:
      return Pool.emplace_back(T.subtract(A, B), AValue - BValue);
    case 2:
    case 3:
      return Pool.emplace_back(T.multiply(A, B), AValue * BValue);
    case 4:
      return Pool.emplace_back(T.inverse(A),
                               AValue == 0 ? AValue : Rational(1 / AValue));
    case 5:
      return Pool.emplace_back(T.floor(A), floorOf(AValue));
    default:
      auto [Test, Holds] = comparison();
      return Pool.emplace_back(T.ite(Test, A, B), Holds ? AValue : BValue);
    }
  }

  std::pair<Term, Rational> any() { return Pool[below(int(Pool.size()))]; }

  Terms T;
  Evaluator<Rational> Value{
      [this](Term Unknown, Evaluator<Rational> &) -> std::optional<Rational> {
        auto It = Known.find(Unknown);
        return It == Known.end() ? std::nullopt : std::optional(It->second);
      }};

private:
  int below(int Limit) { return int(Random() % Limit); }

  std::mt19937 Random;
  TermMap<Rational> Known;
  std::vector<std::pair<Term, Rational>> Pool;
};

TEST(RandomTermsTest, TheNormalFormKeepsValuesAndSigns) {
  for (unsigned Seed = 0; Seed < 3000; ++Seed) {
    RandomTerms R(Seed);
    for (int Step = 0; Step < 10; ++Step) {
      auto [Built, Expected] = R.grow();
      ASSERT_EQ(R.Value(Built), Expected) << Seed << ": " << describe(Built);
      Signs S = R.T.signsOf(Built);
      ASSERT_TRUE(Expected < 0   ? S.Negative
                  : Expected > 0 ? S.Positive
                                 : S.Zero)
          << Seed << ": " << describe(Built);
      ASSERT_TRUE(Built->Type != Sort::Int || isWhole(Expected)) << Seed;
    }
  }
}

TEST(RandomTermsTest, LemmasAreTrue) {
  for (unsigned Seed = 0; Seed < 1000; ++Seed) {
    RandomTerms R(Seed);
    for (int Step = 0; Step < 6; ++Step)
      R.grow();
    Term Root = R.comparison().first, Multiplier = R.any().first;
    walk({&Root, 1}, [&](Term Sub) {
      // Each rule is also offered terms that it is not about.
      std::vector<Lemma> Proposals{
          SignLemma{Sub}, FunctionLemma{Sub, {Root, Multiplier}},
          WrapLemma{Sub}, QuotientLemma{Sub, Multiplier},
          DivisionLemma{R.any().first, R.any().first, Multiplier}};
      for (bool Holds : {false, true})
        for (int Sign : {1, -1})
          Proposals.emplace_back(
              ScalingLemma{Sub, Holds, R.T.scale(Multiplier, Sign)});
      for (const Lemma &Proposed : Proposals)
        for (Term Fact : instantiate(R.T, Proposed))
          EXPECT_TRUE(R.Value.holds(Fact)) << Seed << ": " << describe(Fact);
    });
  }
}

} // namespace
