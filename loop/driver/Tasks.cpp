#include "loop/driver/Tasks.h"
#include "loop/driver/Stopwatch.h"
#include "loop/refute/Refuter.h"
#include "pass/lower/Lower.h"

namespace checkdp {
namespace {

/// Each worker lowers the claim for itself, so that a crash there is contained.
std::variant<Model, Diagnostic> lower(const VerifyJob &Job) {
  return lowerClaim(*Job.Annotated, *Job.Spec, *Job.Claim);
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
  ProverEvents Events;
  Events.OnWellFormed = [&] { Driver.send(message::WellFormed{}); };
  Events.OnLead = [&](const Neighbours &N) { Driver.send(message::Lead{N}); };
  Events.OnOpen = [&](const Diagnostic &D) { Driver.send(message::Open{D}); };
  Events.OnSettled = [&](const ProverOutcome &SoFar) {
    Driver.send(message::Settled{SoFar});
  };
  Driver.send(prove(M, Wanted, Events));
}

std::optional<Neighbours> nextLead(Channel &Driver) {
  Driver.send(message::WantLead{});
  std::optional<Message> Answer = Driver.receive();
  if (auto *Lead = Answer ? std::get_if<message::Lead>(&*Answer) : nullptr)
    return std::move(Lead->Inputs);
  return std::nullopt;
}

/// The order is fixed, so that the counterexample does not depend on timing.
message::RefuterOutcome refute(Refuter &Search, Channel &Driver) {
  auto Stage = [&](const char *Name, auto Step) {
    Stopwatch Watch;
    auto Found = Step();
    Driver.send(PhaseTime{Name, Watch.seconds()});
    if (std::optional<Diagnostic> Obstacle = Search.obstacle())
      Driver.send(message::Obstacle{*Obstacle});
    return Found;
  };
  auto Decided = Stage("enumerate", [&] { return Search.enumerate(); });
  if (auto *P = std::get_if<CheckedEnumeration>(&Decided))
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

message::LossOutcome measureLoss(Refuter &Search, Channel &) {
  std::optional<CheckedLoss> Loss = Search.largestLoss();
  return {Loss ? Loss->description() : std::nullopt};
}

/// A claim that cannot be lowered is left to the prover to report.
template <typename Outcome>
Task refuterTask(const VerifyJob &Job, const VerifyOptions &Options,
                 Outcome (*Run)(Refuter &, Channel &)) {
  return [&Job, &Options, Run](Channel &Driver) {
    auto Lowered = lower(Job);
    if (!std::holds_alternative<Model>(Lowered))
      return Driver.send(Outcome{});
    Refuter Search(std::get<Model>(Lowered), {.Plot = Options.Plot});
    Driver.send(Run(Search, Driver));
  };
}

} // namespace

ClaimTasks tasksFor(const VerifyJob &Job, const VerifyOptions &Options) {
  return {[&](Channel &Driver) { runProver(Job, Options, Driver); },
          refuterTask(Job, Options, refute),
          Options.Tightest ? refuterTask(Job, Options, measureLoss) : nullptr};
}

} // namespace checkdp
