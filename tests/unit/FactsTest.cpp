// The reasoner may know too little, but never too much.

#include "pass/lower/state/Facts.h"
#include "pass/ir/Folder.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "gtest/gtest.h"
#include <cmath>
#include <random>

using namespace checkdp;
using namespace checkdp::lower;
using llvm::Value;

namespace {

struct FactsTest : testing::Test {
  Value *unknown(Sort S) { return B.create({Op::Unset, S}); }
  Value *less(Value *L, Value *R) { return B.op(Op::Lt, {L, R}); }
  Value *atMost(Value *L, Value *R) { return B.op(Op::Le, {L, R}); }
  Value *equal(Value *L, Value *R) {
    return B.create({Op::Eq, Sort::Bool, {L, R}});
  }
  Value *invert(Value *V) { return B.op(Op::Not, V); }
  Value *select(Value *If, Value *Then, Value *Else) {
    return B.create({Op::Select, sortOf(Then), {If, Then, Else}});
  }
  llvm::PHINode *phi(Sort S) {
    return llvm::PHINode::Create(typeOf(S, Context), 0, "", B.block());
  }
  /// The phi after the two arms of a branch.
  Value *joined(Value *If, Value *Then, Value *Else) {
    Value *Phi = phi(sortOf(Then));
    Judge.noteChoices(Phi, {{Then, given({If})}, {Else, given({invert(If)})}});
    return Phi;
  }

  Facts given(std::initializer_list<Value *> Truths) const {
    Facts Known;
    for (Value *Each : Truths)
      Judge.learn(Known, {Fact::Holds, Each});
    return Known;
  }
  std::optional<bool> ask(std::initializer_list<Value *> Truths,
                          Value *Question) const {
    return Judge.decide(given(Truths), {Fact::Holds, Question});
  }

  llvm::LLVMContext Context;
  llvm::Module Module{"facts", Context};
  Folder B{llvm::BasicBlock::Create(
      Context, "",
      llvm::Function::Create(
          llvm::FunctionType::get(typeOf(Sort::None, Context), false),
          llvm::Function::ExternalLinkage, "f", Module))};
  Reasoner Judge;
  Value *P = unknown(Sort::Bool), *Q = unknown(Sort::Bool);
  Value *M = unknown(Sort::Int), *N = unknown(Sort::Int);
  Value *X = unknown(Sort::Real), *Y = unknown(Sort::Real);
  Value *Zero = B.integer(0), *One = B.integer(1), *Five = B.integer(5);
};

TEST_F(FactsTest, ABranchSettlesItsOwnCondition) {
  EXPECT_EQ(ask({P}, P), true);
  EXPECT_EQ(ask({P}, invert(P)), false);
  EXPECT_EQ(ask({P}, Q), std::nullopt);
  EXPECT_EQ(ask({}, B.boolean(false)), false);
}

TEST_F(FactsTest, WhatIsImpliedIsNotKeptAgain) {
  EXPECT_EQ(given({less(N, One), less(N, One), less(N, Five)}).size(), 1U);
}

TEST_F(FactsTest, ComparisonsCombineEitherWayRound) {
  EXPECT_EQ(ask({less(M, N)}, atMost(N, M)), false);
  EXPECT_EQ(ask({less(M, N)}, equal(N, M)), false);
  EXPECT_EQ(ask({atMost(M, N), atMost(N, M)}, equal(M, N)), true);
  EXPECT_EQ(ask({atMost(M, N)}, less(M, N)), std::nullopt);
}

TEST_F(FactsTest, ABoundImpliesOnlyLooserOnes) {
  EXPECT_EQ(ask({less(N, One)}, less(N, Five)), true);
  EXPECT_EQ(ask({less(Five, N)}, equal(N, Zero)), false);
  EXPECT_EQ(ask({less(N, Five)}, less(N, One)), std::nullopt);
  EXPECT_EQ(ask({invert(equal(N, One))}, equal(N, Five)), std::nullopt);
}

TEST_F(FactsTest, ARealMayBeNaN) {
  EXPECT_EQ(ask({invert(less(M, N))}, atMost(N, M)), true);
  EXPECT_EQ(ask({invert(less(X, Y))}, atMost(Y, X)), std::nullopt);
  EXPECT_EQ(ask({}, equal(X, X)), std::nullopt);
}

TEST_F(FactsTest, ConnectivesComeApartOnlyWhenBothSidesFollow) {
  Value *Both = B.op(Op::And, {P, Q}), *Either = B.op(Op::Or, {P, Q});
  EXPECT_EQ(ask({Both}, Q), true);
  EXPECT_EQ(ask({invert(Either)}, P), false);
  EXPECT_EQ(ask({Either}, P), std::nullopt);
  EXPECT_EQ(ask({invert(Both)}, P), std::nullopt);
  EXPECT_EQ(ask({Q}, Either), true);
  EXPECT_EQ(ask({P, Q}, Both), true);
  EXPECT_EQ(ask({P}, Both), std::nullopt);
}

TEST_F(FactsTest, AStatusCodeTellsWhichBranchSetIt) {
  Value *Bad = less(N, Zero);
  for (Value *Code : {select(Bad, Five, Zero), joined(Bad, Five, Zero)}) {
    EXPECT_EQ(ask({equal(Code, Zero)}, Bad), false);
    EXPECT_EQ(ask({Bad}, equal(Code, Five)), true);
    EXPECT_EQ(ask({}, equal(Code, One)), false);
    EXPECT_EQ(ask({}, equal(Code, Zero)), std::nullopt);
  }
}

TEST_F(FactsTest, ThePhiOfALoopMayBeAnything) {
  llvm::PHINode *Counter = phi(Sort::Int);
  Counter->addIncoming(Zero, B.block());
  EXPECT_EQ(ask({}, equal(Counter, Zero)), std::nullopt);
}

TEST_F(FactsTest, OnlyPureOperationsRepeatTheirValues) {
  auto Draw = [&] { return B.create({Op::Draw, Sort::Real, {X}}); };
  EXPECT_TRUE(isSameValue(B.op(Op::Add, {M, N}), B.op(Op::Add, {M, N})));
  EXPECT_FALSE(isSameValue(B.op(Op::Sub, {M, N}), B.op(Op::Sub, {N, M})));
  EXPECT_FALSE(isSameValue(less(M, N), atMost(M, N)));
  EXPECT_FALSE(isSameValue(B.wrap(N, {8, true}), B.wrap(N, {8, false})));
  EXPECT_FALSE(
      isSameValue(B.pure("exp", Sort::Real, X), B.pure("log", Sort::Real, X)));
  EXPECT_FALSE(isSameValue(Draw(), Draw()));
  EXPECT_FALSE(isSameValue(M, N));
  EXPECT_FALSE(isSameValue(phi(Sort::Int), phi(Sort::Int)));
}

/// Random expressions, each with the value that it has in one run.
struct RandomFactsTest : FactsTest {
  struct Sample {
    Value *Expression;
    double Result;
  };
  using Pool = std::vector<Sample>;

  template <class T> T anyOf(const std::vector<T> &All) {
    return All[Random() % All.size()];
  }
  void start() {
    auto Whole = [&] { return anyOf<double>({-1, 0, 1, 2, 5, 6}); };
    auto Real = [&] { return anyOf<double>({-1, 0, 0.5, 1, 2, NAN}); };
    Truths = {{P, double(Random() % 2)}, {Q, double(Random() % 2)}};
    Wholes = {{M, Whole()}, {N, Whole()}, {Zero, 0}, {One, 1}, {Five, 5}};
    Reals = {{X, Real()}, {Y, Real()}, {B.real(0), 0}, {B.real(1), 1}};
  }
  void addComparison() {
    Pool &Numbers = Random() % 2 ? Wholes : Reals;
    auto [L, A] = anyOf(Numbers);
    auto [R, C] = anyOf(Numbers);
    Truths.push_back(anyOf(Pool{{less(L, R), double(A < C)},
                                {atMost(L, R), double(A <= C)},
                                {equal(L, R), double(A == C)}}));
  }
  void addConnective() {
    auto [L, A] = anyOf(Truths);
    auto [R, C] = anyOf(Truths);
    Truths.push_back(anyOf(Pool{{invert(L), 1 - A},
                                {B.op(Op::And, {L, R}), std::min(A, C)},
                                {B.op(Op::Or, {L, R}), std::max(A, C)}}));
  }
  void addChoice() {
    Pool &Values = *anyOf<Pool *>({&Truths, &Wholes, &Reals});
    auto [If, Holds] = anyOf(Truths);
    auto [Then, A] = anyOf(Values);
    auto [Else, C] = anyOf(Values);
    Values.push_back(
        {Random() % 2 ? select(If, Then, Else) : joined(If, Then, Else),
         Holds == 1 ? A : C});
  }

  std::mt19937 Random{1};
  Pool Truths, Wholes, Reals;
};

TEST_F(RandomFactsTest, NoAnswerContradictsTheRun) {
  int Asked = 0, Answered = 0;
  for (int Round = 0; Round < 1000; ++Round) {
    start();
    for (int Step = 0; Step < 8; ++Step) {
      addComparison();
      addChoice();
      addConnective();
      addComparison();
    }
    Facts Known;
    for (int Branch = 0; Branch < 5; ++Branch) {
      auto [Condition, Holds] = anyOf(Truths);
      Judge.learn(Known, {Fact::Holds, Condition, nullptr, Holds == 1});
      for (auto [Question, Result] : Truths) {
        auto Answer = Judge.decide(Known, {Fact::Holds, Question});
        ASSERT_NE(Answer, Result == 0) << "in round " << Round;
        ++Asked;
        Answered += Answer.has_value();
      }
    }
  }
  EXPECT_GT(Answered, Asked / 5);
}

} // namespace
