// The kernel must accept a right proposal, and no wrong one. Nothing here uses
// the search: each test writes its own templates, holes and invariants.

#include "loop/kernel/Checker.h"
#include "loop/kernel/terms/Z3.h"
#include "tests/unit/ModelTest.h"
#include <csignal>
#include <thread>

using namespace checkdp;

namespace {

static_assert(!std::is_constructible_v<CheckedCase, const FlatModel &,
                                       ProofCase, Rational>);
static_assert(!std::is_constructible_v<CheckedProof, const Model &, Rational>);
static_assert(!std::is_aggregate_v<CheckedCase> &&
              !std::is_aggregate_v<CheckedProof>);
static_assert(!std::is_aggregate_v<VerificationProblem> &&
              !std::is_aggregate_v<FlatModel>);

/// Adds up the first `Limit` cells of q, and then noise of scale `Scale`.
std::string noisySum(const std::string &Limit, const std::string &Scale) {
  return R"(br label %head
    head:
      %i = phi i128 [0, %entry], [%later, %body]
      %sum = phi double [0.0, %entry], [%more, %body]
      %goes = icmp slt i128 %i, )" +
         Limit + R"(
      br i1 %goes, label %body, label %done
    body:
      %cell = call double @checkdp.read.rRi(ptr %q, i128 %i)
      %more = fadd double %sum, %cell
      %later = add i128 %i, 1
      br label %head
    done:
      %noise = call double @checkdp.draw.rr(i32 0, double )" +
         Scale + R"()
      %result = fadd double %sum, %noise)";
}

class KernelTest : public ModelTest {
protected:
  NodeId first(Op Code) {
    const FlatFunction &F = Source->F;
    std::vector<NodeId> Steps = F.stepsWithin(TopLevel);
    return *llvm::find_if(Steps, [&](NodeId N) { return F[N].Code == Code; });
  }

  /// Hole 0 multiplies what cancels the distance of the result.
  Templates cancelling() {
    Source.emplace(M);
    DrawTemplate Shape{
        {{ShiftTerm::Cancel, Source->F[first(Op::Output)].operand()}}};
    Shape.Tree = {{.Factors = {0}}};
    return {{{first(Op::Draw), Shape}}};
  }

  CaseChecker &start(const HoleValues &Holes, const Rational &Multiple = 1,
                     Advice Given = {}, int Direction = 0) {
    if (!Problem) {
      Templates Shapes = cancelling();
      Problem.emplace(*Source, Shapes, "test");
    }
    return Checker.emplace(*Problem, ProofCase{{Direction}}, Holes, Multiple,
                           std::move(Given));
  }

  const Encoding &encoding() { return Checker->encoding(); }
  Terms &terms() { return encoding().T; }

  /// With the facts about every cell that is mentioned.
  std::optional<CheckedCase> check(Invariants Proposed = {},
                                   const std::vector<Lemma> &Lemmas = {}) {
    Proposed.resize(encoding().Cuts.size());
    const VerificationConditions *VCs = Checker->proposeInduction(Proposed, {});
    if (!VCs)
      return std::nullopt;
    std::vector<Term> Formulas = VCs->Assumptions;
    for (const VerificationConditions::Goal &G : VCs->Goals)
      Formulas.push_back(G.Holds);
    std::vector<CellLemma> Cells;
    walk(Formulas, [&](Term Sub) { Cells.push_back({Sub}); });
    return Checker->check(Cells, Lemmas);
  }

  /// The loop's counter, and the distance of its sum.
  std::pair<Term, Term> loopState() {
    Term Counter = nullptr, Distance = nullptr;
    for (const CutPoint::StateVariable &V : encoding().Cuts.front().State)
      if (V.Base)
        Distance = V.Current;
      else if (V.Current->Type == Sort::Int && !Counter)
        Counter = V.Current;
    return {Counter, Distance};
  }

  /// Noise of scale `Scale`, under a claim of 1.
  void defineOnce(const std::string &Scale,
                  const char *Relation = "all_differ") {
    define("%noise = call double @checkdp.draw.rr(i32 0, double " + Scale + R"()
      %result = fadd double %first, %noise)",
           Relation, "1.0");
  }

  std::optional<FlatModel> Source;
  std::optional<VerificationProblem> Problem;
  std::optional<CaseChecker> Checker;
};

TEST_F(KernelTest, AcceptsOnlyTheShiftThatHidesTheDistance) {
  defineOnce("1.0");
  for (int Factor : {0, -1, 2}) {
    start({Factor});
    EXPECT_FALSE(check()) << Factor;
  }
  start({1});
  std::optional<CheckedCase> Case = check();
  ASSERT_TRUE(Case);
  EXPECT_TRUE(CheckedProof::fromCases({&*Case, 1}).value().provesClaimOf(M));
  EXPECT_FALSE(
      CheckedProof::fromCases({&*Case, 1}).value().provesClaimOf(Model()));
}

TEST_F(KernelTest, AMultipleOfTheClaimIsNotTheClaim) {
  defineOnce("0.5");
  start({1});
  EXPECT_FALSE(check());
  start({1}, 2);
  CheckedCase Case = check().value();
  CheckedProof Twice = CheckedProof::fromCases({&Case, 1}).value();
  EXPECT_EQ(Twice.multiple(), 2);
  EXPECT_FALSE(Twice.provesClaimOf(M));
}

TEST_F(KernelTest, ChecksNothingThatWasNotProposed) {
  defineOnce("1.0");
  EXPECT_FALSE(start({1}).check({}, {}));
}

TEST_F(KernelTest, NeedsEveryCase) {
  defineOnce("1.0", "monotone");
  start({1}, 1, {}, 1);
  CheckedCase Rising = check().value();
  start({1}, 1, {}, -1);
  CheckedCase Falling = check().value();
  EXPECT_FALSE(CheckedProof::fromCases({}));
  EXPECT_FALSE(CheckedProof::fromCases(std::vector{Rising}));
  EXPECT_FALSE(CheckedProof::fromCases(std::vector{Rising, Rising}));
  EXPECT_TRUE(CheckedProof::fromCases(std::vector{Rising, Falling}));
}

TEST_F(KernelTest, RefusesWhatTheSearchHasToldTheSimplifier) {
  defineOnce("0.5");
  start({1});
  Terms &T = terms();
  Term Distance = encoding().Inputs.distanceAt(0, T.number(0));
  T.rely(T.equal(Distance, T.number(0)));
  EXPECT_FALSE(check({}, {FunctionLemma{Distance}}));
}

TEST_F(KernelTest, NoLemmaMakesAFalseProof) {
  defineOnce("0.5");
  start({1});
  Terms &T = terms();
  Term Distance = encoding().Inputs.distanceAt(0, T.number(0));
  // These only have the names of functions that the kernel knows.
  std::vector<Term> Offered{
      Distance,
      T.number(-1),
      T.apply("exp", Sort::Int, {T.number(1)}),
      T.apply(Op::Quot, {T.number(Rational(1, 2)), T.number(Rational(1, 3))}),
      T.apply(Math::BitAnd,
              {T.number(Rational(1, 2)), T.number(Rational(1, 2))}),
      T.apply(Op::Wrap, {T.number(1), T.add(T.floor(Distance), T.number(8))}),
      T.log(T.number(-1)),
      T.apply(Math::Sqrt, {T.number(-1)}),
      T.inverse(Distance)};
  std::vector<Lemma> Lemmas;
  for (Term A : Offered) {
    Lemmas.insert(Lemmas.end(),
                  {FunctionLemma{A, Offered}, WrapLemma{A}, SignLemma{A}});
    for (Term B : Offered)
      Lemmas.insert(Lemmas.end(),
                    {QuotientLemma{A, B}, DivisionLemma{T.number(0), A, B},
                     ScalingLemma{T.atMost(A, Distance), true, B},
                     ScalingLemma{T.atMost(A, Distance), false, B}});
  }
  EXPECT_FALSE(check({}, Lemmas));

  // They contradict nothing, and the answer above was not for want of work.
  Z3Solver Z3;
  for (const Lemma &Proposed : Lemmas)
    for (Term Fact : instantiate(T, Proposed))
      Z3.add(Fact);
  EXPECT_EQ(Z3.check({}), Answer::Sat);
}

TEST_F(KernelTest, AnInvariantMustHoldOnEntryAndAfterAnIteration) {
  define(noisySum("3", "3.0"), "all_differ", "1.0");
  start({1});
  Terms &T = terms();
  auto [Counter, Distance] = loopState();
  Term InRange = T.atMost(Counter, T.number(3));
  EXPECT_TRUE(check({{InRange, T.atMost(T.abs(Distance), Counter)}}));
  EXPECT_FALSE(check({{InRange}}));
  EXPECT_FALSE(check({{T.truth(false)}}));
  EXPECT_FALSE(check({{T.atMost(T.abs(Distance), T.number(1))}}));
}

TEST_F(KernelTest, WhatALoopsExitGivesCannotSimplifyItsOwnInvariant) {
  define(noisySum("%n", "3.0"), "all_differ", "1.0");
  start({1});
  const VerificationConditions *VCs =
      Checker->proposeInduction(Invariants(encoding().Cuts.size()), {});
  ASSERT_TRUE(VCs);
  // The loop's own goals are trivial, but nothing after them counts as given.
  EXPECT_LT(VCs->NumGiven, VCs->Goals.front().NumAssumed);
}

TEST_F(KernelTest, AnInvariantMentionsOnlyItsStateAndWhatIsOlder) {
  define(noisySum("3", "3.0"), "all_differ", "1.0");
  start({1});
  Terms &T = terms();
  Invariants Proposed(encoding().Cuts.size());
  Proposed.front() = {T.atMost(encoding().Draws.front().Sample, T.number(0))};
  EXPECT_FALSE(Checker->proposeInduction(Proposed, {}));
  Proposed.front().clear();
  EXPECT_TRUE(Checker->proposeInduction(Proposed, {T.number(1)}));
  EXPECT_FALSE(Checker->proposeInduction(Proposed, {T.number(Rational(1, 2))}));
}

TEST_F(KernelTest, AnUnrolledLoopMustHaveEnded) {
  define(noisySum("3", "3.0"), "all_differ", "1.0");
  // The last iteration only finds that the loop is over.
  start({1}, 1, {.Unrolled = {4}});
  EXPECT_TRUE(check());
  start({1}, 1, {.Unrolled = {3}});
  EXPECT_FALSE(check());
}

TEST_F(KernelTest, ALoopOfAnyLengthCannotBeUnrolled) {
  define(noisySum("%n", "3.0"), "all_differ", "1.0");
  start({1}, 1, {.Unrolled = {4}});
  EXPECT_FALSE(check());
}

TEST_F(KernelTest, SettlesOnlyWhatThePublicGuardImplies) {
  define(R"(%small = fcmp olt double %eps, 8.0
      br i1 %small, label %draw, label %done
    draw:
      %noise = call double @checkdp.draw.rr(i32 0, double 1.0)
      %noisy = fadd double %first, %noise
      br label %done
    done:
      %result = phi double [%noisy, %draw], [0.0, %entry])");
  // The claim is eps, so the cost of 1 would do if eps were at least that.
  bool IsAsked = false;
  start({1}, 1, {.FindSettledTest = [&](Terms &T, Term Guard) -> Term {
          Term Eps = nullptr;
          walk({&Guard, 1}, [&](Term Sub) {
            Eps = Sub->Kind == TermKind::Variable ? Sub : Eps;
          });
          return std::exchange(IsAsked, true) ? nullptr
                                              : T.atMost(T.number(1), Eps);
        }});
  EXPECT_TRUE(IsAsked);
  EXPECT_FALSE(check());
}

TEST_F(KernelTest, SumsOnlyOverCoinsAndDice) {
  defineOnce("1.0");
  EXPECT_FALSE(
      start({0}).proposeSummation([](Term) { return std::vector<Term>(); }));
}

using KernelDeathTest = KernelTest;

TEST_F(KernelDeathTest, ATemplateCannotReadWhatIsStillToCome) {
  define(R"(%noise = call double @checkdp.draw.rr(i32 0, double 1.0)
    call void @checkdp.release.vr(i32 0, double %noise)
    %result = call double @checkdp.opaque.r())");
  M.Releases = {{.Callee = "publish", .Operands = {{}}}};
  Templates Shapes = cancelling();
  EXPECT_DEATH(VerificationProblem(*Source, Shapes, "test"),
               "before it is known");
}

TEST_F(KernelDeathTest, ATemplateCannotReadAWholeArray) {
  defineOnce("1.0");
  Templates Shapes = cancelling();
  NodeId Array =
      Source
          ->F[Source->F[Shapes.Draws.begin()->second.Terms.front().Value]
                  .left()]
          .array();
  Shapes.Draws.begin()->second.Terms = {{ShiftTerm::Differs, Array}};
  EXPECT_DEATH(VerificationProblem(*Source, Shapes, "test"), "whole array");
}

TEST_F(KernelDeathTest, ALemmaCannotUseTermsOfAnotherTable) {
  defineOnce("0.5");
  start({1});
  Terms Foreign;
  Term Value = Foreign.variable("value", Sort::Real);
  EXPECT_DEATH(check({}, {SignLemma{Foreign.multiply(Value, Value)}}),
               "foreign");
}

TEST_F(KernelDeathTest, AScopeEndsWithItsLoop) {
  define(noisySum("3", "3.0"), "all_differ", "1.0");
  Templates Shapes = cancelling();
  Shapes.Scopes = {{TopLevel, 0, Source->F.Loops[TopLevel].Steps.size() - 1}};
  EXPECT_DEATH(VerificationProblem(*Source, Shapes, "test"), "after a loop");
}

TEST_F(KernelDeathTest, ScopesOfShadowRunsCannotOverlap) {
  defineOnce("1.0");
  Templates Shapes = cancelling();
  Shapes.Scopes = {{TopLevel, 0, 2}, {TopLevel, 1, 3}};
  EXPECT_DEATH(VerificationProblem(*Source, Shapes, "test"), "overlap");
}

/// Keeps Z3 busy with pigeons that do not fit their holes.
void solveUntilInterrupted() {
  constexpr size_t NumHoles = 14;
  std::signal(SIGINT, SIG_DFL);
  Terms T;
  Z3Solver Z3;
  std::vector<std::vector<Term>> Sits(NumHoles + 1);
  for (size_t Pigeon = 0; Pigeon < Sits.size(); ++Pigeon) {
    for (size_t Hole = 0; Hole < NumHoles; ++Hole) {
      Sits[Pigeon].push_back(T.variable("sits", Sort::Bool));
      for (size_t Other = 0; Other < Pigeon; ++Other)
        Z3.add(T.negate(T.both(Sits[Pigeon][Hole], Sits[Other][Hole])));
    }
    Z3.add(T.any(Sits[Pigeon]));
  }
  std::atomic<bool> IsSent = false;
  std::jthread Sender([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    std::raise(SIGINT);
    IsSent = true;
  });
  while (!IsSent)
    Z3.check({});
}

TEST_F(KernelDeathTest, AnInterruptIsNoAnswer) {
  EXPECT_EXIT(solveUntilInterrupted(), testing::KilledBySignal(SIGINT), "");
}

} // namespace
