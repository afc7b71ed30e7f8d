// Runs, certificates of counterexamples and the refuter's stages, on small
// functions in model IR.

#include "loop/refute/Refuter.h"
#include "loop/probability/OutputDistribution.h"
#include "loop/refute/Observables.h"
#include "loop/refute/Suspects.h"
#include "loop/synthesis/strategy/Prover.h"
#include "tests/unit/ModelTest.h"
#include <gmock/gmock.h>

using namespace checkdp;
using namespace checkdp::exact;
using namespace checkdp::refute;
using testing::HasSubstr;

namespace {

/// Whether code outside loop/probability can make a `Checked` from its parts.
template <typename Checked>
constexpr bool CanBeForged =
    std::is_aggregate_v<Checked> || std::is_default_constructible_v<Checked> ||
    std::is_constructible_v<Checked, const Model &> ||
    std::is_constructible_v<Checked, Proof> ||
    std::is_constructible_v<Checked, Counterexample> ||
    std::is_constructible_v<Checked, const Model &, Counterexample, bool>;

static_assert(!CanBeForged<CheckedCounterexample>);
static_assert(!CanBeForged<CheckedEnumeration>);
static_assert(!CanBeForged<CheckedLoss>);
static_assert(!std::is_constructible_v<CheckedCounterexample, CheckedLoss>);
static_assert(!std::is_assignable_v<CheckedCounterexample &, CheckedLoss>);
static_assert(
    std::is_same_v<decltype(std::declval<CheckedCounterexample &>().witness()),
                   const Counterexample &>);

class RefuterTest : public ModelTest {
protected:
  static Valuation inputs(const std::vector<double> &Q, double Eps = 1) {
    Valuation Values = {{}, {{0, Q.size()}}, {{0, Eps}}};
    for (int64_t I = 0; I < std::ssize(Q); ++I)
      Values[0][I] = Q[I];
    return Values;
  }

  bool areRelated(const char *Relation, const std::vector<double> &A,
                  const std::vector<double> &B) {
    define("%result = fadd double %first, 0.0", Relation);
    auto BoxOf = [](const std::vector<double> &Q) {
      InputBox Point = InputBox::of(inputs(Q));
      Point.Lengths = {std::ssize(Q)};
      Point.Bounds = {1};
      return Point;
    };
    return mayBeRelated(M, BoxOf(A), BoxOf(B));
  }

  std::string obstacleOn(const Valuation &Values) {
    Mechanism Of(M);
    OutputDistribution Outputs(Of, readerOf(Values), 1e-15, Work);
    return Outputs.isSound(Work) ? "" : Outputs.obstacle()->Message;
  }

  /// What a proof by enumeration would compare.
  std::optional<Outcomes<Ball>> outcomesOn(const Valuation &Values) {
    Mechanism Of(M);
    exact::SymbolicRun R =
        execute(Of, readerOf(Values), {.IsForCounterexample = false}, Work);
    Caveats Found;
    return outcomesOf<Ball>(M, R, Found, Work);
  }

  bool looksAlikeOn(const Valuation &A, const Valuation &B) {
    return outcomesOn(A).value().begin()->first ==
           outcomesOn(B).value().begin()->first;
  }

  Fuel Work{5'000'000};
  Event AtMostZero = {{{Observable::Output}, std::nullopt, 0}};
};

TEST_F(RefuterTest, Relations) {
  EXPECT_TRUE(areRelated("all_differ", {0, 0}, {1, -1}));
  EXPECT_FALSE(areRelated("all_differ", {0, 0}, {1.25, 0}));
  EXPECT_FALSE(areRelated("all_differ", {0}, {0, 0}));
  EXPECT_TRUE(areRelated("monotone", {0, 0}, {-1, -0.5}));
  EXPECT_FALSE(areRelated("monotone", {0, 0}, {1, -0.5}));
  EXPECT_TRUE(areRelated("one_differs", {0, 0}, {0, -1}));
  EXPECT_FALSE(areRelated("one_differs", {0, 0}, {0.25, 0.25}));
  EXPECT_TRUE(areRelated("l1_differs", {0, 0}, {0.5, -0.5}));
  EXPECT_FALSE(areRelated("l1_differs", {0, 0}, {0.75, -0.5}));
  EXPECT_TRUE(areRelated("replace_one", {1, 2}, {1, 900}));
  EXPECT_FALSE(areRelated("replace_one", {1, 2}, {2, 1}));
  EXPECT_TRUE(areRelated("add_remove", {1, 2, 3}, {1, 3}));
  EXPECT_TRUE(areRelated("add_remove", {1, 2}, {7, 1, 2}));
  EXPECT_FALSE(areRelated("add_remove", {1, 2}, {2, 1, 3}));
  EXPECT_FALSE(areRelated("add_remove", {1, 2}, {1, 3}));
}

TEST_F(RefuterTest, CertifiesOnlyWhatHolds) {
  defineNoisy("0.5");
  Counterexample Good =
      certify(M, {inputs({0}), inputs({1})}, AtMostZero).value().witness();
  EXPECT_DOUBLE_EQ(Good.Probability, 0.5);
  EXPECT_DOUBLE_EQ(Good.NeighbourProbability, std::exp(-2) / 2);
  EXPECT_DOUBLE_EQ(Good.ObservedEpsilon.value(), 2);

  // A loss that equals the claim, and one in the wrong direction.
  for (const Neighbours &Pair : {Neighbours{inputs({0}), inputs({0.5})},
                                 Neighbours{inputs({1}), inputs({0})}}) {
    EXPECT_TRUE(certifyLoss(M, Pair, AtMostZero));
    EXPECT_FALSE(certify(M, Pair, AtMostZero));
  }

  EXPECT_FALSE(certifyLoss(M, {inputs({0}), inputs({2})}, AtMostZero));
  EXPECT_FALSE(certifyLoss(M, {inputs({0}), inputs({1}, 2)}, AtMostZero));
  EXPECT_FALSE(certifyLoss(M, {inputs({0}, -1), inputs({1}, -1)}, AtMostZero));
  // The neighbour's probability would be exp(-2000).
  EXPECT_FALSE(
      certifyLoss(M, {inputs({0}, 1000), inputs({1}, 1000)}, AtMostZero));
}

TEST_F(RefuterTest, CertifiesNothingMalformed) {
  defineNoisy("0.5");
  Neighbours Pair = {inputs({0}), inputs({1})};
  EXPECT_FALSE(certifyLoss(M, {inputs({0}), {}}, AtMostZero));
  EXPECT_FALSE(certifyLoss(M, Pair, {}));
  EXPECT_FALSE(certifyLoss(M, Pair, {{{Observable::Output}, NAN}}));
  EXPECT_FALSE(certifyLoss(M, Pair, {{{Observable::Output, 1}, 0}}));
  EXPECT_FALSE(certifyLoss(M, Pair, {{{.Cell = 0}, 0}}));
  EXPECT_FALSE(certifyLoss(M, Pair, {{{Observable::Call}, 1}}));
}

TEST_F(RefuterTest, CertifiesNothingThatAnObserverCannotSee) {
  defineNoisy("0.5");
  M.Outputs[0].IsObservable = false;
  EXPECT_FALSE(certifyLoss(M, {inputs({0}), inputs({1})}, AtMostZero));
  EXPECT_FALSE(hasObservables(Mechanism(M)));
}

TEST_F(RefuterTest, CertifiesNothingPastAnUnmodelledTest) {
  defineNoisy("0.5");
  M.UnmodelledTest = Location();
  EXPECT_FALSE(certifyLoss(M, {inputs({0}), inputs({1})}, AtMostZero));
  EXPECT_THAT(Refuter(M, {}).obstacle().value().Message, HasSubstr("NaN"));
}

TEST_F(RefuterTest, PublicComputationIsCoveredButNotObserved) {
  define(R"(call void @checkdp.release.vr(i32 0, double %first)
    %result = fadd double 0.0, 0.0)");
  M.Releases = {{.Callee = "log", .Operands = {{}}, .IsObservable = false}};
  EXPECT_FALSE(Refuter(M, {}).searchQuickly());
  EXPECT_FALSE(looksAlikeOn(inputs({0}), inputs({1})));
  EXPECT_THAT(eventOf(M, outcomesOn(inputs({1})).value().begin()->first),
              testing::SizeIs(1));
  ProofSearch Outcome = prove(M, {}, {});
  EXPECT_FALSE(Outcome.Proved || Outcome.IsError);
  EXPECT_THAT(Outcome.Cause.value().Message, HasSubstr("'log' has no model"));
}

TEST_F(RefuterTest, ValuesFromOutsideStopOnlyWhatDependsOnThem) {
  define(R"(%handle = call double @checkdp.opaque.r()
    %field = call double @checkdp.pure.view.rr(double %handle)
    %verbose = fcmp olt double 0.0, %field
    br i1 %verbose, label %log, label %done
  log:
    call void @checkdp.release.vr(i32 0, double %field)
    br label %done
  done:
    %result = fadd double %first, 0.0)");
  M.Releases = {{.Callee = "log", .Operands = {{}}, .IsObservable = false}};
  EXPECT_TRUE(Refuter(M, {}).searchQuickly());
  EXPECT_FALSE(outcomesOn(inputs({0})));
}

TEST_F(RefuterTest, OnlyACounterexampleTakesAnOfferedValue) {
  auto DefineScaled = [&](const std::string &Offer) {
    define("%factor = call double @checkdp.opaque.rr(double " + Offer + R"()
      %result = fmul double %first, %factor)");
  };
  DefineScaled("1.0");
  EXPECT_TRUE(Refuter(M, {}).searchQuickly());
  DefineScaled("0.0");
  EXPECT_FALSE(outcomesOn(inputs({1})));
  EXPECT_FALSE(prove(M, {}, {}).Proved);
}

TEST_F(RefuterTest, OverloadsAreDifferentOutcomes) {
  define(R"(%positive = fcmp olt double 0.0, %first
    br i1 %positive, label %one, label %other
  one:
    call void @checkdp.release.vr(i32 0, double 1.0)
    br label %done
  other:
    call void @checkdp.release.vr(i32 1, double 1.0)
    br label %done
  done:
    %result = fadd double 0.0, 0.0)");
  M.Releases.assign(2, {.Callee = "notify", .Operands = {{}}, .Symbol = "a"});
  EXPECT_TRUE(looksAlikeOn(inputs({0}), inputs({1})));
  M.Releases[1].Symbol = "b";
  EXPECT_FALSE(looksAlikeOn(inputs({0}), inputs({1})));
}

TEST_F(RefuterTest, ACellIsSeenOnlyWhereItExists) {
  define(R"(%count = fsub double %eps, 1.0
    call void @checkdp.output.vr(i32 1, double %count)
    %result = fadd double %first, 0.0)");
  M.Outputs.push_back(
      {{Place::Result, "return", {{PathStep::Query, "has_value"}}}});
  M.Outputs[0].Existing = 1;
  Mechanism Of(M);
  for (int Count : {0, 1}) {
    OutputDistribution Outputs(Of, readerOf(inputs({0}, Count + 1)), 1e-15,
                               Work);
    EXPECT_EQ(Outputs.probability(AtMostZero, Work).value().toDouble(), Count);
    EXPECT_THAT(observablesOf(M, Outputs.run()), testing::SizeIs(Count + 1));
    EXPECT_EQ(looksAlikeOn(inputs({0}, Count + 1), inputs({1}, Count + 1)),
              Count == 0);
  }
}

TEST_F(RefuterTest, DeclinesUndefinedRuns) {
  defineNoisy("1.0");
  EXPECT_EQ(obstacleOn(inputs({0})), "");
  EXPECT_THAT(obstacleOn(inputs({})), HasSubstr("out of bounds"));
  EXPECT_THAT(obstacleOn(inputs({0}, -1)), HasSubstr("parameter"));
  define(R"(br label %spin
    spin:
      %again = fcmp olt double %first, 0.0
      br i1 %again, label %spin, label %done
    done:
      %result = fadd double %first, 0.0)");
  EXPECT_EQ(obstacleOn(inputs({1})), "");
  EXPECT_THAT(obstacleOn(inputs({-1})), HasSubstr("too long"));
}

TEST_F(RefuterTest, CutsARejectionLoopWithARemainder) {
  define(R"(br label %try
    try:
      %noise = call double @checkdp.draw.rr(i32 0, double 1.0)
      %result = fadd double %first, %noise
      %again = fcmp olt double %result, 0.0
      br i1 %again, label %try, label %done
    done:)");
  Mechanism Of(M);
  OutputDistribution Outputs(Of, readerOf(inputs({0})), 1e-15, Work);
  Ball Tail = Outputs.probability({{{Observable::Output}, 2}}, Work).value();
  EXPECT_GT(Tail.radius(), 1e-25);
  EXPECT_LT(Tail.radius(), 1e-15);
  EXPECT_NEAR(Tail.toDouble(), std::exp(-2), 1e-15);
}

TEST_F(RefuterTest, EnumerationRestsOnNoTieThatDoublesBreak) {
  auto IsProved = [&](const std::string &Rest) {
    // It is private only if the comparison always holds.
    define(R"(%noise = call double @checkdp.draw.rr(i32 0, double 1.0)
      %sum = fadd double %noise, 0.25
      %rest = )" +
               Rest + R"(
      %same = fcmp oeq double %rest, 0.25
      %result = select i1 %same, double 0.0, double %first)",
           "replace_one", "1.0", "1");
    return std::holds_alternative<CheckedEnumeration>(decideByEnumeration(M));
  };
  EXPECT_TRUE(IsProved("fadd double 0.25, 0.0"));
  EXPECT_FALSE(IsProved("fsub double %sum, %noise"));
}

TEST_F(RefuterTest, LeavesATightClaimAlone) {
  defineNoisy("1.0");
  Refuter Search(M, {});
  EXPECT_TRUE(std::holds_alternative<std::monostate>(Search.enumerate()));
  EXPECT_FALSE(Search.searchQuickly());
  EXPECT_FALSE(Search.obstacle());
}

TEST_F(RefuterTest, MeasuresWastedNoise) {
  defineNoisy("4.0");
  EXPECT_NEAR(
      Refuter(M, {}).largestLoss().value().description().value().Factor.value(),
      0.25, 1e-9);
}

TEST_F(RefuterTest, RepairsALeadThatIsNoPairOfNeighbours) {
  defineNoisy("0.5");
  auto Found = Refuter(M, {})
                   .follow({inputs({0, 3}, 0), inputs({7}, -2)})
                   .value()
                   .witness();
  EXPECT_GT(Found.ObservedEpsilon, Found.ClaimedEpsilon);
}

TEST_F(RefuterTest, PlotsPointMassesApartFromIntervals) {
  define(R"(%noise = call double @checkdp.draw.rr(i32 0, double 1.0)
    %noisy = fadd double %first, %noise
    %low = fcmp olt double %noisy, 0.0
    %result = select i1 %low, double 0.0, double %noisy)");
  OutputPlot Plot =
      Refuter(M, {.Plot = true}).searchQuickly()->witness().Plot.value();
  double Total = 0;
  int Points = 0;
  for (const OutputPlot::Bin &B : Plot.Bins) {
    Total += B.Probability;
    Points += B.Low == B.High ? 1 : 0;
  }
  EXPECT_EQ(Plot.Output, "return");
  EXPECT_EQ(Points, 1);
  EXPECT_GT(Plot.Bins.size(), 20U);
  EXPECT_GT(Total, 0.98);
  EXPECT_LT(Total, 1 + 1e-9);
}

} // namespace
