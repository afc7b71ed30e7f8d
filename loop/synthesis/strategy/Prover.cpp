#include "loop/synthesis/strategy/CaseProver.h"
#include "loop/synthesis/strategy/WellFormed.h"
#include "loop/wording/Multiple.h"

namespace checkdp {
namespace {

constexpr size_t MaxCases = 54, MaxSplitCases = 8;

/// Whether a relation moves a single number, which either rises or falls.
bool movesOneNumber(const Model &M, unsigned Index) {
  const Relation &Kind = *M.Spec.Privates[Index].Kind;
  int64_t Cells = 0;
  for (const Input &In : M.Inputs)
    Cells += In.Private == Index ? In.Stride : 0;
  return Kind.HasBound && Cells == 1 &&
         (Kind.Moves == Adjacency::Scalar || Kind.Moves == Adjacency::One);
}

/// Privacy needs both orders of each pair of neighbours. With several private
/// inputs, one may also stay as it is, which an insertion does not include.
/// Returns nothing when there are too many cases.
std::vector<ProofCase> casesOf(const Subject &S, bool SplitsNumbers) {
  const Model &M = S.M;
  std::vector<ProofCase> Cases{{}};
  for (const Parameter &P : S.Tables.Parameters)
    if (P.Kind == Parameter::Accepted)
      Cases.push_back({{}, /*IsAccepted=*/false});
  for (unsigned R = 0; R < M.Spec.Privates.size(); ++R) {
    std::vector<int> Ways{0};
    if (S.relation(R).HasDirection || (SplitsNumbers && movesOneNumber(M, R)))
      Ways = {1, -1};
    if (S.relation(R).Moves == Adjacency::Insertion &&
        M.Spec.Privates.size() > 1)
      Ways.push_back(0);
    std::vector<ProofCase> Longer;
    for (const ProofCase &Case : Cases)
      for (int Way : Ways)
        Longer.emplace_back(Case).Directions.push_back(Way);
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
      : Session(M, Options, Events) {}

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
    Cases = casesOf(*Session.subject(0), /*SplitsNumbers=*/false);
    if (Cases.empty())
      return Diagnostic{Session.M.Spec.Where,
                        "too many private inputs move in one direction or by "
                        "a record: their combinations exceed " +
                            std::to_string(MaxCases)};
    return makeProvers();
  }

  std::optional<Diagnostic> makeProvers() {
    const Subject &S = *Session.subject(0);
    auto Checked = Session.timed("preconditions",
                                 [&] { return checkWellFormed(S, Cases); });
    if (auto *Fault = std::get_if<Diagnostic>(&Checked))
      return *Fault;
    for (const CaseProver &P : Provers)
      Result.Rounds += P.rounds();
    Provers.clear();
    Proofs.assign(Cases.size(), std::nullopt);
    for (size_t I = 0; I < Cases.size(); ++I)
      Provers.emplace_back(Session, Cases[I],
                           std::move(std::get<0>(Checked)[I]));
    return std::nullopt;
  }

  /// A number that rises may need other shifts than one that falls.
  bool proveByDirection() {
    std::vector<ProofCase> Finer =
        casesOf(*Session.subject(0), /*SplitsNumbers=*/true);
    if (Finer.size() <= Cases.size() || Finer.size() > MaxSplitCases)
      return false;
    Cases = std::move(Finer);
    if (makeProvers())
      return false;
    for (size_t I = 0; I < Cases.size(); ++I) {
      Proofs[I] =
          Provers[I].proveClaim(TemplateLevel::Shadow, /*Explains=*/false);
      if (!Proofs[I])
        return false;
    }
    Result.Cause.reset();
    return true;
  }

  /// Returns whether every case is proved now. Large templates fail in ways
  /// that say little about the program, so they do not explain.
  bool proveCases(TemplateLevel UpTo) {
    Result.Cause.reset();
    for (size_t I = 0; I < Provers.size(); ++I) {
      if (!Proofs[I])
        Proofs[I] = Provers[I].proveClaim(UpTo, UpTo < TemplateLevel::Scaled);
      if (Proofs[I])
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
    if (!proveCases(TemplateLevel::Shadow)) {
      if (Result.Outcome == Verdict::Error)
        return;
      findMultiple();
      if (Session.Events.OnSettled)
        Session.Events.OnSettled(outcome());
      for (size_t I = 0; I < Provers.size(); ++I)
        if (!Proofs[I])
          Proofs[I] = Provers[I].proveBySum();
      if (!proveCases(TemplateLevel::Wide) &&
          (Result.Outcome == Verdict::Error || !proveByDirection()))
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
    std::vector<std::pair<ProofCase, Proof>> Parts;
    for (size_t I = 0; I < Cases.size(); ++I) {
      // Where the inputs are turned away, nothing is drawn.
      if (Cases[I].IsAccepted)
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
    Result.Holds = describeMultiple(Session.M.Spec, Largest);
  }

  ProofSession Session;
  std::vector<ProofCase> Cases;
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
