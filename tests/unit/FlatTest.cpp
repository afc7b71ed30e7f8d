// Flat functions and programs: the shared simplifier, the analysis of counters,
// and the verifiers and printers.

#include "pass/ir/flat/Verifier.h"
#include "pass/ir/program/Verifier.h"
#include "pass/normalize/flat/InductionVariables.h"
#include "pass/print/Listing.h"
#include "pass/rules/Instrument.h"
#include "tests/unit/ModelTest.h"
#include <gmock/gmock.h>

using namespace checkdp;
using testing::HasSubstr;

namespace {

/// One loop, with a counter from zero while it is below the input.
struct FlatTest : testing::Test {
  FlatTest() {
    F.Inputs = {{"n", Sort::Int}};
    Limit = F.input(0);
    F.Loops = {{.Entered = Pure.boolean(true),
                .Again = Pure.boolean(false),
                .Steps = {{true, Loop}}},
               {.Entered = Pure.boolean(true)}};
    Counter = F.addPhi(Loop, Pure.integer(0), "i");
    F.setNext(Counter, Pure.add(Counter, Pure.integer(1)));
    F.Loops[Loop].Again = Pure.less(Counter, Limit);
  }

  static constexpr LoopId Loop = 1;
  FlatFunction F;
  NodePool &Pure = F.pure();
  NodeId Limit = 0, Counter = 0;
};

TEST_F(FlatTest, SharesAndSimplifiesPureNodes) {
  NodeId Test = Pure.less(Counter, Limit),
         Other = Pure.equal(Limit, Pure.integer(7));
  EXPECT_EQ(Test, F.Loops[Loop].Again);
  EXPECT_EQ(Pure.either(Test, Pure.both(Pure.invert(Test), Other)),
            Pure.either(Test, Other));
  EXPECT_EQ(Pure.select(Pure.invert(Test), Counter, Limit),
            Pure.select(Test, Limit, Counter));
  EXPECT_EQ(Pure.less(Pure.toReal(Counter), Pure.toReal(Limit)), Test);
  EXPECT_EQ(F[Pure.div(Pure.real(1), Pure.real(3))].Constant, Rational(1, 3));
}

TEST_F(FlatTest, FoldsOnlyToWhatAConstantStandsFor) {
  NodeId Sum = Pure.add(Pure.real(1e20), Pure.real(0.5));
  EXPECT_EQ(F[Sum].Code, Op::Add);
  EXPECT_EQ(F[Pure.div(Pure.real(1), Pure.real(0))].Code, Op::Div);
}

TEST_F(FlatTest, FindsACounterHoweverItsStepIsWritten) {
  F.setNext(Counter,
            Pure.sub(Pure.add(Pure.integer(3), Counter), Pure.integer(2)));
  EXPECT_EQ(asCountedLoop(F, Loop).value().Limit, Limit);
  F.setNext(Counter, Pure.add(Counter, Pure.integer(2)));
  EXPECT_TRUE(neverRepeats(F, Counter));
  EXPECT_FALSE(asCountedLoop(F, Loop));
}

TEST_F(FlatTest, ACounterThatWrapsMayRepeat) {
  F.setNext(Counter, Pure.wrap(F[Counter].next(), {8, false}));
  EXPECT_EQ(asInductionVariable(F, Counter).value().Step, 1);
  EXPECT_FALSE(neverRepeats(F, Counter));
  EXPECT_FALSE(asCountedLoop(F, Loop));
}

TEST_F(FlatTest, ALimitThatMovesIsNoLimit) {
  F.Loops[Loop].Again = Pure.less(Counter, Pure.sub(Limit, Counter));
  EXPECT_FALSE(asCountedLoop(F, Loop));
}

TEST_F(FlatTest, TheVerifierFindsEachFault) {
  EXPECT_EQ(verifyFlatFunction(F), std::nullopt);
  F.setNext(Counter, Pure.real(1));
  EXPECT_THAT(verifyFlatFunction(F).value(), HasSubstr("wrong sort"));
  NodeId Stray = F.addLeaf({{Op::Opaque, Sort::Int}});
  F.setNext(Counter, Stray);
  EXPECT_THAT(verifyFlatFunction(F).value(), HasSubstr("before it is known"));
  F.Loops[Loop].Steps = {{false, Stray}};
  EXPECT_THAT(verifyFlatFunction(F).value(), HasSubstr("wrong loop"));
}

TEST_F(FlatTest, PrintsALoop) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  print(OS, F);
  EXPECT_EQ(Text, "  if true do lockstep {\n"
                  "    %4 = phi 0, %6 ; i\n"
                  "    %6 = add %4, 1\n"
                  "    %0 = input.0 ; n\n"
                  "    %7 = lt %4, %0\n"
                  "  } while %7\n");
}

using ProgramTest = ModelTest;

TEST_F(ProgramTest, TheVerifierFindsEachFault) {
  define("%result = fadd double %first, %eps");
  FlatModel Source(M);
  const Program Code = VerificationProblem(Source, {}, "test").Code;
  EXPECT_EQ(verifyChain(Code), std::nullopt);

  Program Swapped = Code;
  std::ranges::reverse(Swapped.Blocks.front().Body);
  EXPECT_THAT(verifyChain(Swapped).value(), HasSubstr("malformed"));
  Program Mixed = Code;
  std::ranges::find(Mixed.Values, Op::Add, &Instr::Code)->Type = Sort::Int;
  EXPECT_THAT(verifyChain(Mixed).value(), HasSubstr("malformed"));
  Program Looping = Code;
  Looping.Blocks.front().Successors = {0};
  EXPECT_THAT(verifyChain(Looping).value(), HasSubstr("leaves the chain"));
}

} // namespace
