#include "loop/prove/CaseProver.h"
#include "loop/prove/WellFormed.h"

namespace checkdp {
namespace {

constexpr size_t MaxCases = 27;

/// Privacy needs both orders of each pair of neighbours. With several private
/// inputs, one may also stay as it is, which an insertion does not include.
std::vector<Directions> casesOf(const Model &M) {
  std::vector<Directions> Cases{{}};
  for (const PrivateSpec &Spec : M.Spec.Privates) {
    std::vector<int> Ways =
        Spec.Kind->HasDirection ? std::vector{1, -1} : std::vector{0};
    if (Spec.Kind->Moves == Spread::Insertion && M.Spec.Privates.size() > 1)
      Ways.push_back(0);
    std::vector<Directions> Longer;
    for (const Directions &Case : Cases)
      for (int Way : Ways)
        Longer.emplace_back(Case).push_back(Way);
    Cases = std::move(Longer);
    if (Cases.size() > MaxCases)
      return {};
  }
  return Cases;
}

class ClaimProver {
public:
  ClaimProver(const Model &M, const ProverOptions &Options,
              const ProverEvents &Events)
      : Session(M, Options, Events), Cases(casesOf(M)) {}

  ProverOutcome run() {
    if (std::optional<Diagnostic> Fault = prepare()) {
      Result.Outcome = Verdict::Error;
      Result.Cause = Fault;
    } else {
      if (Session.Events.OnWellFormed)
        Session.Events.OnWellFormed();
      decide();
    }
    return outcome();
  }

private:
  std::optional<Diagnostic> prepare() {
    if (std::optional<Diagnostic> Fault = Session.Transform.fault())
      return Fault;
    if (Cases.empty())
      return Diagnostic{Session.M.Spec.Where,
                        "too many private inputs move in one direction or by "
                        "a record: their combinations exceed " +
                            std::to_string(MaxCases)};
    const Subject &S = *Session.subject(0);
    auto Checked = Session.timed("preconditions",
                                 [&] { return checkWellFormed(S, Cases); });
    if (auto *Fault = std::get_if<Diagnostic>(&Checked))
      return *Fault;
    for (size_t I = 0; I < Cases.size(); ++I)
      Provers.emplace_back(Session, Cases[I],
                           std::move(std::get<0>(Checked)[I]));
    return std::nullopt;
  }

  /// Returns whether every case is proved now.
  bool proveCases(TemplateLevel UpTo) {
    Result.Cause.reset();
    for (size_t I = 0; I < Provers.size(); ++I) {
      if (Proofs[I] || (Proofs[I] = Provers[I].proveClaim(UpTo)))
        continue;
      const OpenObligation &Open = Provers[I].open();
      if (!Result.Cause || Open.IsError) {
        Result.Cause = Open.Failure;
        Result.Advice = Open.Advice;
      }
      if (Open.IsError)
        Result.Outcome = Verdict::Error;
      if (Open.IsError || UpTo == TemplateLevel::Wide)
        break;
    }
    return !Result.Cause;
  }

  void decide() {
    Proofs.resize(Cases.size());
    if (!proveCases(TemplateLevel::Shadow)) {
      if (Result.Outcome == Verdict::Error)
        return;
      findMultiple();
      if (Session.Events.OnSettled)
        Session.Events.OnSettled(outcome());
      if (!proveCases(TemplateLevel::Wide))
        return;
      Result.Holds.reset();
    }
    conclude();
    if (Session.Options.Tightest)
      findMultiple();
  }

  ProverOutcome outcome() const {
    ProverOutcome Counted = Result;
    for (const CaseProver &P : Provers)
      Counted.Rounds += P.rounds();
    for (const auto &[Name, Seconds] : Session.Seconds)
      Counted.Phases.push_back({Name, Seconds});
    return Counted;
  }

  void conclude() {
    std::vector<std::pair<Directions, Proof>> Parts;
    for (size_t I = 0; I < Cases.size(); ++I) {
      Parts.emplace_back(Cases[I], Proofs[I]->Description);
      for (CertificateFile File : Proofs[I]->Certificate) {
        if (Cases.size() > 1)
          File.Name.insert(0, "case" + std::to_string(I + 1) + "-");
        Result.Certificate.push_back(std::move(File));
      }
    }
    Result.Outcome = Verdict::Proved;
    Result.Proved = mergeCases(Session.M, Parts);
  }

  void findMultiple() {
    Rational Largest;
    for (size_t I = 0; I < Cases.size(); ++I) {
      std::optional<Rational> Known;
      if (Proofs[I])
        Known = 1;
      if (!Known || !Result.Cause)
        if (std::optional<CaseProof> Better = Provers[I].proveMultiple(Known))
          Known = Better->Multiple;
      if (!Known)
        return;
      Largest = std::max(Largest, *Known);
    }
    Result.Holds = describeMultiple(Session.M, Largest);
  }

  ProofSession Session;
  std::vector<Directions> Cases;
  std::deque<CaseProver> Provers;
  std::vector<std::optional<CaseProof>> Proofs;
  ProverOutcome Result;
};

} // namespace

ProverOutcome prove(const Model &M, const ProverOptions &Options,
                    const ProverEvents &Events) {
  return ClaimProver(M, Options, Events).run();
}

} // namespace checkdp
