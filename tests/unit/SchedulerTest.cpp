// The driver against stand-in workers that crash, hang, hog and disagree.

#include "loop/driver/Scheduler.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/raw_ostream.h"
#include <csignal>
#include <gmock/gmock.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace checkdp {
namespace {

using testing::HasSubstr;

void hang(Channel &) {
  for (;;)
    pause();
}

void spin(Channel &) {
  for (;;)
    getppid();
}

void crash(Channel &) { raise(SIGSEGV); }

/// Sends the messages, and then does `Then`.
Task says(const std::vector<Message> &Messages, const Task &Then = hang) {
  return [=](Channel &Driver) {
    for (const Message &M : Messages)
      Driver.send(M);
    Then(Driver);
  };
}

/// Lets the other worker speak first, though no test depends on that.
Task later(const Task &Work) {
  return [=](Channel &Driver) {
    usleep(50'000);
    Work(Driver);
  };
}

const message::WellFormed WellFormed;
const ProverOutcome Proves{.Outcome = Verdict::Proved, .Proved = Proof{}};
const ProverOutcome GivesUp{.Cause = Diagnostic{{"f.c", 7}, "x may differ"},
                            .Advice = "add noise"};
const message::RefuterOutcome FindsNothing;
const message::RefuterOutcome Enumerates{Proof{Proof::ByEnumeration}};

message::RefuterOutcome refutes(double Probability = 0.5) {
  return {std::nullopt, Counterexample{.Probability = Probability,
                                       .NeighbourProbability = 0.1,
                                       .ClaimedEpsilon = 1,
                                       .ObservedEpsilon = 1.6}};
}

Result run(const ClaimTasks &Tasks, const VerifyOptions &Options = {}) {
  Result R;
  schedule({Tasks}, Options, [&](size_t, const Findings &Found) {
    R = conclude({.Function = "f", .Where = {"f.c", 1}}, Found);
  });
  return R;
}

TEST(Scheduler, AProofEndsTheRefuterAndStatesItsAssumptions) {
  Result R = run({says({message::Lowered{{"n is small"}}, Proves}), hang});
  ASSERT_EQ(R.Outcome, Verdict::Proved);
  EXPECT_THAT(R.Proved->Assumptions.front(), HasSubstr("real numbers"));
  EXPECT_EQ(R.Proved->Assumptions.back(), "n is small");
}

TEST(Scheduler, AnErrorOutranksAnEarlierRefutation) {
  ProverOutcome Error{.Outcome = Verdict::Error,
                      .Cause = Diagnostic{{}, "the scale can be negative"}};
  Result R = run({later(says({Error})), says({refutes()})});
  EXPECT_EQ(R.Outcome, Verdict::Error);
  EXPECT_EQ(R.Reason, "the scale can be negative");
}

TEST(Scheduler, ARefutationNeedsAWellFormedClaim) {
  EXPECT_EQ(run({later(crash), says({refutes()})}).Outcome, Verdict::Unknown);
}

TEST(Scheduler, ARefutationWaitsForTheProversExplanation) {
  ProverOutcome Outcome = GivesUp;
  Outcome.Holds = {2, "2 * eps"};
  Result R =
      run({says({WellFormed}, later(says({Outcome}))), says({refutes()})});
  ASSERT_EQ(R.Outcome, Verdict::Refuted);
  EXPECT_EQ(R.Cause->Where.Line, 7U);
  EXPECT_EQ(R.Holds->Claim, "2 * eps");
}

TEST(Scheduler, ARefutationOutlivesAStuckProver) {
  message::Open Open{{{"f.c", 9}, "the runs may part"}};
  Result R = run({says({WellFormed, Open}, spin), says({refutes()})});
  ASSERT_EQ(R.Outcome, Verdict::Refuted);
  EXPECT_EQ(R.Cause->Where.Line, 9U);
}

TEST(Scheduler, EnumerationIsTheSecondChoice) {
  EXPECT_EQ(run({says({WellFormed}, later(says({Proves}))), says({Enumerates})})
                .Proved.value()
                .Method,
            Proof::ByAlignment);
  EXPECT_EQ(run({says({WellFormed, GivesUp}), later(says({Enumerates}))})
                .Proved.value()
                .Method,
            Proof::ByEnumeration);
}

TEST(Scheduler, AProofAndARefutationCancel) {
  Findings Found{.IsWellFormed = true, .Prover = Proves, .Refuter = refutes()};
  Result R = conclude({}, Found);
  EXPECT_EQ(R.Outcome, Verdict::Unknown);
  EXPECT_THAT(R.Reason, HasSubstr("internal error"));
  EXPECT_FALSE(R.Proved || R.Refuted);
}

/// Reports the leads that it is given as the digits of a probability.
void readLeads(Channel &Driver) {
  double Digits = 0;
  for (;;) {
    Driver.send(message::WantLead{});
    Message Answer = Driver.receive().value();
    auto *Lead = std::get_if<message::Lead>(&Answer);
    if (!Lead)
      return Driver.send(refutes(Digits));
    Digits = Digits * 10 + Lead->Inputs.First[0][-3].get_d();
  }
}

message::Lead lead(int Digit) {
  Cells Column{{-3, Digit}};
  // More than a socket holds at once.
  for (int I = 0; I < 20'000; ++I)
    Column[I] = Rational(1, 3);
  return {{{Column}, {}}};
}

TEST(Scheduler, LeadsArriveInOrderUntilTheProverEnds) {
  Result R = run(
      {says({WellFormed, lead(1), lead(2)}, later(says({lead(3), GivesUp}))),
       readLeads});
  EXPECT_EQ(R.Refuted.value().Probability, 123);
}

TEST(Scheduler, TheRefuterDoesNotWaitForeverForLeads) {
  Result R = run({says({WellFormed}), readLeads}, {.TimeoutSeconds = 2});
  EXPECT_EQ(R.Outcome, Verdict::Refuted);
}

TEST(Scheduler, UnknownNamesTheObligationTheObstacleAndTheAdvice) {
  message::Obstacle Obstacle{{{"g.h", 3}, "two draws are multiplied"}};
  EXPECT_EQ(
      run({says({WellFormed, GivesUp}), says({Obstacle, FindsNothing})}).Reason,
      "no counterexample was found, but x may differ (line 7); add noise; the "
      "search for a counterexample was cut short, because two draws are "
      "multiplied (line 3 of g.h)");
}

TEST(Scheduler, AHangEndsAtTheTimeLimit) {
  Result R = run({spin, hang}, {.TimeoutSeconds = 0.1});
  EXPECT_EQ(R.Outcome, Verdict::Unknown);
  EXPECT_THAT(R.Reason, HasSubstr("the time limit of 0.1 s ran out"));
  EXPECT_THAT(R.Reason, HasSubstr("--timeout"));
}

TEST(Scheduler, ACrashLeavesTheCompilersOutputAlone) {
  llvm::SmallString<128> Output;
  ASSERT_FALSE(llvm::sys::fs::createTemporaryFile("checkdp", "o", Output));
  llvm::sys::RemoveFileOnSignal(Output);
  Result R = run({says({WellFormed}, crash),
                  [](Channel &) { llvm::report_fatal_error("broken"); }});
  EXPECT_EQ(R.Reason, "the prover crashed (Segmentation fault); the search for "
                      "a counterexample crashed (Aborted: broken); that is an "
                      "internal error, so please report this function");
  EXPECT_FALSE(llvm::sys::fs::remove(Output, /*IgnoreNonExisting=*/false));
}

TEST(Scheduler, AWorkerThatExitsDoesNotFlushTheCompilersStreams) {
  FILE *Stream = tmpfile();
  fputs("once", Stream);
  EXPECT_THAT(run({[](Channel &) { exit(0); }, hang}).Reason,
              HasSubstr("the prover stopped without an answer;"));
  fflush(Stream);
  EXPECT_EQ(lseek(fileno(Stream), 0, SEEK_END), 4);
  fclose(Stream);
}

TEST(Scheduler, AFailedAssertionIsInTheReason) {
  auto Asserts = [](Channel &) { assert(getpid() == 0 && "a broken promise"); };
  for (bool Trace : {false, true}) {
    testing::internal::CaptureStderr();
    Result R = run({Asserts, hang}, {.Trace = Trace});
    EXPECT_EQ(testing::internal::GetCapturedStderr().empty(), !Trace);
    EXPECT_EQ(R.Outcome, Verdict::Unknown);
    EXPECT_THAT(R.Reason, HasSubstr("the prover crashed (Aborted: tests/unit"));
    EXPECT_THAT(R.Reason, HasSubstr("a broken promise"));
    EXPECT_THAT(R.Reason, HasSubstr("internal error"));
  }
}

TEST(Scheduler, AnExceptionIsInTheReason) {
  auto Throws = [](Channel &) { throw std::logic_error("nobody catches me"); };
  EXPECT_THAT(run({Throws, hang}).Reason, HasSubstr("nobody catches me"));
}

TEST(Scheduler, AKilledWorkerIsNoInternalError) {
  EXPECT_EQ(run({[](Channel &) { raise(SIGKILL); }, hang}).Reason,
            "the prover crashed (Killed)");
}

TEST(Scheduler, AnInterruptedWorkerEndsTheRun) {
  for (int Signal : {SIGHUP, SIGINT, SIGTERM}) {
    auto Interrupted = [&](Channel &) {
      std::signal(Signal, SIG_DFL);
      raise(Signal);
    };
    EXPECT_EXIT(run({hang, Interrupted}), testing::KilledBySignal(Signal), "");
  }
}

TEST(Scheduler, TracesDoNotMix) {
  auto Traces = [](const char *Name) {
    return [=](Channel &Driver) {
      llvm::errs() << Name;
      usleep(50'000);
      llvm::errs() << Name;
      Driver.send(Proves);
    };
  };
  testing::internal::CaptureStderr();
  schedule({{Traces("a"), hang}, {Traces("b"), hang}},
           {.Jobs = 2, .Trace = true}, [](size_t, const Findings &) {});
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "aabb");
}

TEST(Scheduler, MemoryIsCapped) {
  if (LLVM_ADDRESS_SANITIZER_BUILD)
    GTEST_SKIP() << "there is no cap under AddressSanitizer";
  auto Hog = [](Channel &Driver) {
    std::vector<std::string> Blocks(512, std::string(1 << 20, 'x'));
    Driver.send(PhaseTime{Blocks.back().substr(0, 1)});
    Driver.send(Proves);
  };
  EXPECT_EQ(run({Hog, hang}, {.MemoryMegabytes = 64}).Reason,
            "the prover ran out of memory (the limit is 64 MB)");
}

TEST(Scheduler, WorkersDieWithTheirParent) {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  pid_t Parent = fork();
  if (Parent == 0) {
    Worker Orphan;
    Orphan.start(says({WellFormed}), {});
    Orphan.channel().receive();
    _exit(0);
  }
  int Status = 0;
  waitpid(Parent, &Status, 0);
  ASSERT_GT(wait(&Status), 0);
  EXPECT_EQ(WTERMSIG(Status), SIGKILL);
  prctl(PR_SET_CHILD_SUBREAPER, 0);
}

TEST(Scheduler, ClaimsRunAtOnceAndAreReportedInOrder) {
  int Gate[2];
  ASSERT_EQ(pipe(Gate), 0);
  char Token = 0;
  auto Waits = [&](Channel &Driver) {
    if (read(Gate[0], &Token, 1) == 1)
      later(says({Proves}))(Driver);
  };
  auto Opens = [&](Channel &Driver) {
    if (write(Gate[1], &Token, 1) == 1)
      Driver.send(Proves);
  };
  std::vector<size_t> Proved;
  schedule({{Waits, hang}, {says({Proves}), hang}, {Opens, hang}}, {.Jobs = 2},
           [&](size_t Index, const Findings &Found) {
             if (Found.proverSays(Verdict::Proved))
               Proved.push_back(Index);
           });
  EXPECT_THAT(Proved, testing::ElementsAre(0, 1, 2));
}

TEST(Scheduler, AProofWaitsForTheLargestLoss) {
  message::LossOutcome Loss{
      ShownLoss{0.5, {.ClaimedEpsilon = 1, .ObservedEpsilon = 0.5}}};
  Result R =
      run({says({Proves}), hang, later(says({Loss}))}, {.Tightest = true});
  EXPECT_EQ(R.Outcome, Verdict::Proved);
  EXPECT_EQ(R.Loss.value().Factor, 0.5);
}

} // namespace
} // namespace checkdp
