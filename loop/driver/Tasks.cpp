#include "loop/driver/Tasks.h"
#include "loop/driver/ClaimArithmetic.h"
#include "loop/driver/Stopwatch.h"
#include "loop/refute/Refuter.h"
#include "loop/synthesis/strategy/Prover.h"
#include "pass/lower/Lower.h"
#include "pass/print/Trace.h"

namespace checkdp {
namespace {

/// Each worker lowers the claim for itself, so that a crash there is contained.
std::variant<Model, Diagnostic> lower(const VerifyJob &Job) {
  return lowerClaim(*Job.Annotated, *Job.Spec, *Job.Claim);
}

/// Only the kernel's word makes a claim or a multiple of it proved.
ProverOutcome outcomeOf(const VerifyJob &Job, const Model &M,
                        const ProofSearch &Found) {
  ProverOutcome Result{.Cause = Found.Cause,
                       .Advice = Found.Advice,
                       .Rounds = Found.Rounds,
                       .Phases = Found.Phases};
  if (Found.IsError) {
    Result.Outcome = Verdict::Error;
  } else if (Found.Proved && Found.Proved->provesClaimOf(M)) {
    Result.Outcome = Verdict::Proved;
    Result.Proved = Found.Description;
    Result.Certificate = Found.Certificate;
  }
  if (Found.Holds)
    Result.Holds = describeMultiple(M.Spec, Found.Holds->multiple(),
                                    arithmeticOf(*Job.Annotated, *Job.Claim));
  return Result;
}

void runProver(const VerifyJob &Job, const VerifyOptions &Options,
               Channel &Driver) {
  Stopwatch Watch;
  auto Lowered = lower(Job);
  Driver.send(PhaseTime{"lower", Watch.seconds()});
  if (auto *Fault = std::get_if<Diagnostic>(&Lowered))
    return Driver.send(
        ProverOutcome{.Outcome = Verdict::Error, .Cause = *Fault});
  const Model &M = std::get<Model>(Lowered);
  Driver.send(message::Lowered{M.Assumptions});

  ProverOptions Wanted;
  Wanted.Tightest = Options.Tightest;
  Wanted.Certificate = !Options.CertificateDirectory.empty();
  IsTracing = Options.Trace;
  ProverEvents Events;
  Events.OnWellFormed = [&] { Driver.send(message::WellFormed{}); };
  Events.OnLead = [&](const Neighbours &N) { Driver.send(message::Lead{N}); };
  Events.OnOpen = [&](const Diagnostic &D) { Driver.send(message::Open{D}); };
  Events.OnSettled = [&](const ProofSearch &SoFar) {
    Driver.send(message::Settled{outcomeOf(Job, M, SoFar)});
  };
  Driver.send(outcomeOf(Job, M, prove(M, Wanted, Events)));
}

std::optional<Neighbours> nextLead(Channel &Driver) {
  Driver.send(message::WantLead{});
  std::optional<Message> Answer = Driver.receive();
  if (auto *Lead = Answer ? std::get_if<message::Lead>(&*Answer) : nullptr)
    return std::move(Lead->Inputs);
  return std::nullopt;
}

/// The order is fixed, so that the counterexample does not depend on timing.
message::RefuterOutcome refute(const Model &M, Refuter &Search,
                               Channel &Driver) {
  auto Stage = [&](const char *Name, auto Step) {
    Stopwatch Watch;
    auto Found = Step();
    Driver.send(PhaseTime{Name, Watch.seconds()});
    if (std::optional<Diagnostic> Obstacle = Search.obstacle())
      Driver.send(message::Obstacle{*Obstacle});
    return Found;
  };
  auto Decided = Stage("enumerate", [&] { return Search.enumerate(); });
  if (auto *P = std::get_if<CheckedEnumeration>(&Decided);
      P && CheckedProof(*P).provesClaimOf(M))
    return {P->description(), std::nullopt};
  if (auto *C = std::get_if<CheckedCounterexample>(&Decided))
    return {std::nullopt, C->witness()};
  auto Found = Stage("quick search", [&] { return Search.searchQuickly(); });
  // A large function keeps the prover from giving its leads for a long time.
  if (!Found)
    Found = Stage("longer search", [&] { return Search.searchLonger(); });
  while (!Found) {
    std::optional<Neighbours> Lead = nextLead(Driver);
    if (!Lead)
      break;
    Found = Stage("follow leads", [&] { return Search.follow(*Lead); });
  }
  if (!Found)
    Found = Stage("deep search", [&] { return Search.searchDeeply(); });
  if (!Found)
    return {};
  return {std::nullopt, Found->witness()};
}

message::LossOutcome measureLoss(const Model &, Refuter &Search, Channel &) {
  std::optional<CheckedLoss> Loss = Search.largestLoss();
  return {Loss ? Loss->description() : std::nullopt};
}

/// A claim that cannot be lowered is left to the prover to report.
template <typename Outcome>
Task refuterTask(const VerifyJob &Job, const VerifyOptions &Options,
                 Outcome (*Run)(const Model &, Refuter &, Channel &)) {
  return [&Job, &Options, Run](Channel &Driver) {
    auto Lowered = lower(Job);
    if (!std::holds_alternative<Model>(Lowered))
      return Driver.send(Outcome{});
    const Model &M = std::get<Model>(Lowered);
    IsTracing = Options.Trace;
    Refuter Search(M, {.Plot = Options.Plot});
    Driver.send(Run(M, Search, Driver));
  };
}

} // namespace

ClaimTasks tasksFor(const VerifyJob &Job, const VerifyOptions &Options) {
  return {[&](Channel &Driver) { runProver(Job, Options, Driver); },
          refuterTask(Job, Options, refute),
          Options.Tightest ? refuterTask(Job, Options, measureLoss) : nullptr};
}

} // namespace checkdp
