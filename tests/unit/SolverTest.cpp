// Linear queries with lemmas must settle the products that budgets lead to.

#include "loop/synthesis/smt/Solver.h"
#include "gtest/gtest.h"

using namespace checkdp;

namespace {

struct SolverTest : testing::Test {
  Term positive(const char *Name, Sort Type) {
    Term V = T.variable(Name, Type), Fact = T.less(T.number(0), V);
    Z3.add(Fact);
    T.rely(Fact);
    return V;
  }

  Answer tryToBreak(Term Goal) {
    Term Fails = Z3.guard(T.negate(Goal));
    return Z3.checkClosely({&Fails, 1}, [&] { return std::vector{Goal}; }, 8);
  }

  Terms T;
  Solver Z3{T};
};

TEST_F(SolverTest, BoundsTheCostOfSparseVector) {
  Term Eps = positive("eps", Sort::Real), Delta = positive("delta", Sort::Real);
  Term N = positive("N", Sort::Int), Count = T.variable("count", Sort::Int);
  Term Shifts = T.variable("shifts", Sort::Real);
  Z3.add(T.atMost(Shifts, T.scale(T.multiply(Delta, Count), 2)));
  Z3.add(T.atMost(Count, N));
  Term Scale = T.multiply(T.scale(T.multiply(N, Delta), 4), T.inverse(Eps));
  Term Cost = T.multiply(Shifts, T.inverse(Scale));
  EXPECT_EQ(tryToBreak(T.atMost(Cost, T.scale(Eps, Rational(1, 2)))),
            Answer::Unsat);
  EXPECT_EQ(tryToBreak(T.atMost(Cost, T.scale(Eps, Rational(49, 100)))),
            Answer::Sat);
}

TEST_F(SolverTest, BoundsASquare) {
  Term Bound = positive("bound", Sort::Real), X = T.variable("x", Sort::Real);
  Z3.add(T.between(T.scale(Bound, -1), X, Bound));
  Term Square = T.multiply(X, X);
  EXPECT_EQ(tryToBreak(T.atMost(Square, T.multiply(Bound, Bound))),
            Answer::Unsat);
  EXPECT_EQ(tryToBreak(T.atMost(Square, Bound)), Answer::Sat);
}

TEST_F(SolverTest, EnclosesLogarithmsTightly) {
  Term Log = T.log(T.number(3));
  EXPECT_EQ(tryToBreak(T.atMost(Log, T.number(simplestFraction(1.09861229)))),
            Answer::Unsat);
  EXPECT_EQ(tryToBreak(T.atMost(Log, T.number(simplestFraction(1.09861228)))),
            Answer::Sat);
}

TEST_F(SolverTest, GivesUpWhenItsWorkIsSpent) {
  Z3.limitWork(0);
  Z3.add(T.less(T.variable("x", Sort::Real), T.variable("y", Sort::Real)));
  EXPECT_EQ(Z3.check(), Answer::Sat);
  EXPECT_EQ(Z3.check(), Answer::Unknown);
}

} // namespace
