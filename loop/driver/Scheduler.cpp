#include "loop/driver/Scheduler.h"
#include "loop/driver/Stopwatch.h"
#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <list>
#include <poll.h>

namespace checkdp {
namespace {

/// The workers of one claim.
class Scheduler {
public:
  Scheduler(size_t Index, const ClaimTasks &Tasks, const VerifyOptions &Options)
      : Index(Index), Options(Options) {
    Prover.start(Tasks.Prove, Options);
    Refuter.start(Tasks.Refute, Options);
    if (Tasks.MeasureLoss)
      Measurer.start(Tasks.MeasureLoss, Options);
    advance(); // The limit may be shorter than it takes to start.
  }

  size_t index() const { return Index; }
  std::array<Worker *, 3> workers() { return {&Prover, &Refuter, &Measurer}; }

  bool isOver() { return std::ranges::none_of(workers(), &Worker::isRunning); }

  /// How long it can go without a call of `advance`.
  double secondsToWait() {
    if (isOver())
      return 0;
    double Limit = Options.TimeoutSeconds * (WantsLead ? PatienceForLeads : 1);
    return std::min(Limit - Watch.seconds(), graceLeft());
  }

  /// Reads from a worker that has something to say.
  void listen(Worker &W) {
    if (!W.channel().fill())
      return W.recordFailure();
    while (std::optional<Message> M = W.channel().take())
      std::visit([this](auto &Content) { handle(std::move(Content)); }, *M);
  }

  void advance() {
    bool IsSettled = Found.proverSays(Verdict::Proved);
    if (Found.proverSays(Verdict::Error) ||
        (!Prover.isRunning() && !Found.IsWellFormed && !IsSettled))
      stopAll();
    if (IsSettled)
      Refuter.stop();
    if (Found.refuterDecides() && !GraceEnd && !Options.Tightest)
      GraceEnd = Prover.processorSeconds() + GraceSeconds;
    if (graceLeft() <= 0 || (GraceEnd && Found.Prover))
      Prover.stop();
    passLead();
    if (!isOver() && Watch.seconds() >= Options.TimeoutSeconds) {
      Found.TimedOutAfter = Options.TimeoutSeconds;
      stopAll();
    }
  }

  Findings finish() {
    Found.ProverFailure = Prover.failure();
    Found.RefuterFailure = Refuter.failure();
    Found.HasCrashed = Prover.hasCrashed() || Refuter.hasCrashed();
    Found.Seconds = Watch.seconds();
    return std::move(Found);
  }

private:
  double graceLeft() const {
    return GraceEnd && Prover.isRunning()
               ? *GraceEnd - Prover.processorSeconds()
               : MaxWaitSeconds;
  }

  void stopAll() { std::ranges::for_each(workers(), &Worker::stop); }

  void passLead() {
    if (!WantsLead)
      return;
    if (!Leads.empty()) {
      Refuter.channel().send(Leads.front());
      Leads.pop_front();
    } else if (!Prover.isRunning() ||
               Watch.seconds() >= Options.TimeoutSeconds * PatienceForLeads) {
      Refuter.channel().send(message::NoMoreLeads{});
    } else {
      return;
    }
    WantsLead = false;
  }

  void handle(PhaseTime Phase) {
    auto Same = std::ranges::find(Found.Phases, Phase.Name, &PhaseTime::Name);
    if (Same == Found.Phases.end())
      Found.Phases.push_back(std::move(Phase));
    else
      Same->Seconds += Phase.Seconds;
  }
  void handle(message::Lowered M) {
    Found.Assumptions = std::move(M.Assumptions);
  }
  void handle(message::WellFormed) { Found.IsWellFormed = true; }
  void handle(message::Open M) { Found.Open = std::move(M.Obligation); }
  void handle(message::Settled M) { Found.Prover = std::move(M.SoFar); }
  void handle(message::Lead M) { Leads.push_back(std::move(M)); }
  void handle(message::WantLead) { WantsLead = true; }
  void handle(message::NoMoreLeads) {}
  void handle(message::Obstacle M) { Found.Obstacle = std::move(M.Cause); }
  void handle(ProverOutcome Outcome) {
    Found.Prover = std::move(Outcome);
    Prover.stop();
  }
  void handle(message::RefuterOutcome Outcome) {
    Found.Refuter = std::move(Outcome);
    Refuter.stop();
  }
  void handle(message::LossOutcome Outcome) {
    Found.Loss = std::move(Outcome.Loss);
    Measurer.stop();
  }

  size_t Index;
  const VerifyOptions &Options;
  Stopwatch Watch;
  Worker Prover, Refuter, Measurer;
  Findings Found;
  std::deque<message::Lead> Leads;
  bool WantsLead = false;
  std::optional<double> GraceEnd; ///< On the prover's processor clock.
};

/// Sleeps until a worker speaks or a limit is due, and listens to each once.
void listenToAll(std::list<Scheduler> &Running) {
  std::vector<pollfd> Sockets;
  double Seconds = MaxWaitSeconds;
  for (Scheduler &C : Running) {
    Seconds = std::min(Seconds, C.secondsToWait());
    for (Worker *W : C.workers())
      Sockets.push_back({W->channel().socket(), POLLIN, 0});
  }
  poll(Sockets.data(), Sockets.size(),
       int(std::ceil(std::max(Seconds, 0.0) * 1000)));
  auto Socket = Sockets.begin();
  for (Scheduler &C : Running)
    for (Worker *W : C.workers())
      if ((Socket++)->revents)
        C.listen(*W);
}

} // namespace

void schedule(const std::vector<ClaimTasks> &Claims,
              const VerifyOptions &Options,
              const std::function<void(size_t, const Findings &)> &Report) {
  // The traces of two claims would mix.
  const size_t AtOnce = Options.Trace ? 1 : std::max(Options.Jobs, 1U);
  std::list<Scheduler> Running;
  std::map<size_t, Findings> Finished;
  for (size_t Started = 0, Reported = 0; Reported < Claims.size();) {
    for (; Started < Claims.size() && Running.size() < AtOnce; ++Started)
      Running.emplace_back(Started, Claims[Started], Options);
    listenToAll(Running);
    std::erase_if(Running, [&](Scheduler &C) {
      C.advance();
      if (C.isOver())
        Finished[C.index()] = C.finish();
      return C.isOver();
    });
    for (; Finished.contains(Reported); ++Reported)
      Report(Reported, Finished.extract(Reported).mapped());
  }
}

} // namespace checkdp
