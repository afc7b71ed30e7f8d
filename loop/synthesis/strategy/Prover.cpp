#include "loop/synthesis/strategy/CaseProver.h"
#include "loop/synthesis/strategy/Presentation.h"
#include "loop/synthesis/strategy/WellFormed.h"
#include "pass/print/Trace.h"
#include "llvm/IR/Function.h"

namespace checkdp {
namespace {

class ClaimProver {
public:
  ClaimProver(const Model &M, const ProverOptions &Options,
              const ProverEvents &Events)
      : Session(M, Options, Events) {}

  ProofSearch run() {
    if (std::optional<Diagnostic> Fault = prepare()) {
      Result.IsError = true;
      Result.Cause = Fault;
      return withCounts();
    }
    if (Session.Events.OnWellFormed)
      Session.Events.OnWellFormed();
    for (const Stage &How : Stages) {
      trace("stage", [&](llvm::raw_ostream &OS) { OS << How.Name; });
      if (runStage(How)) {
        conclude();
        break;
      }
      if (Result.IsError)
        break;
      if (!How.Explains)
        continue;
      findMultiple();
      if (Session.Events.OnSettled)
        Session.Events.OnSettled(withCounts());
    }
    return withCounts();
  }

private:
  std::optional<Diagnostic> prepare() {
    if (std::optional<Diagnostic> Fault =
            findPrivateSpecification(Session.Source))
      return Fault;
    Cases = casesOf(Session.Source, /*SplitsNumbers=*/false, MaxProofCases);
    if (Cases.empty())
      return Diagnostic{Session.M.Spec.Where,
                        "too many private inputs move in one direction or by "
                        "a record: their combinations exceed " +
                            std::to_string(MaxProofCases)};
    return makeProvers();
  }

  std::optional<Diagnostic> makeProvers() {
    const Sketch &S = *Session.sketch(0);
    auto Checked = Session.timed("preconditions",
                                 [&] { return checkWellFormed(S, Cases); });
    if (auto *Fault = std::get_if<Diagnostic>(&Checked))
      return *Fault;
    for (const CaseProver &P : Provers)
      Result.Rounds += P.rounds();
    Provers.clear();
    Proofs.assign(Cases.size(), std::nullopt);
    for (auto [Case, Tests] :
         llvm::zip_equal(Cases, std::get<TestsByCase>(Checked)))
      Provers.emplace_back(Session, Case, std::move(Tests));
    return std::nullopt;
  }

  /// A number that rises may need other shifts than one that falls.
  bool splitNumbers() {
    std::vector<ProofCase> Finer =
        casesOf(Session.Source, /*SplitsNumbers=*/true, MaxDirectedCases);
    if (Finer.size() <= Cases.size())
      return false;
    Cases = std::move(Finer);
    return !makeProvers();
  }

  /// Returns whether every case is proved now.
  bool runStage(const Stage &How) {
    if (How.SplitsNumbers && !splitNumbers())
      return false;
    bool AreProved = true;
    for (auto [Index, Prover, Proved] : llvm::enumerate(Provers, Proofs)) {
      if (Proved)
        continue;
      trace("case", [&](llvm::raw_ostream &OS) {
        OS << Index + 1 << " of " << Cases.size();
      });
      Proved = Prover.proveClaim(How);
      if (Proved)
        continue;
      // The finer cases of a last resort say nothing new about the program.
      if (How.SplitsNumbers)
        return false;
      const OpenObligation &Open = Prover.open();
      if (std::exchange(AreProved, false) || Open.IsError) {
        Result.Cause = Open.Failure;
        Result.Advice = Open.Advice;
        Result.IsError = Open.IsError;
      }
      // No later stage goes on with these cases.
      if (Open.IsError || How.AllowsFractions)
        break;
    }
    return AreProved;
  }

  ProofSearch withCounts() const {
    ProofSearch Counted = Result;
    for (const CaseProver &P : Provers)
      Counted.Rounds += P.rounds();
    for (const auto &[Name, Seconds] : Session.Seconds)
      Counted.Phases.push_back({Name, Seconds});
    return Counted;
  }

  void conclude() {
    Result = {.Rounds = Result.Rounds};
    std::vector<CheckedCase> Checked;
    std::vector<std::pair<ProofCase, Proof>> Parts;
    for (auto [Index, Case, Proved] : llvm::enumerate(Cases, Proofs)) {
      Checked.push_back(Proved->Checked);
      // Where the inputs are turned away, nothing is drawn.
      if (Case.PassesPublicGuard)
        Parts.emplace_back(Case, Proved->Description);
      for (CertificateFile File : Proved->Certificate) {
        if (Cases.size() > 1)
          File.Name.insert(0, "case" + std::to_string(Index + 1) + "-");
        Result.Certificate.push_back(std::move(File));
      }
    }
    Result.Proved = CheckedProof::fromCases(Checked);
    assert(Result.Proved && "the cases do not cover all neighbours");
    Result.Description = mergeCases(Session.M, Parts);
    if (Session.Options.Tightest)
      findMultiple();
  }

  void findMultiple() {
    std::vector<CheckedCase> Best;
    for (auto [Prover, Proved] : llvm::zip_equal(Provers, Proofs)) {
      std::optional<CaseProof> Better;
      if (!Proved || Result.Proved)
        Better = Prover.proveMultiple(Proved ? CostLimit(1) : std::nullopt);
      if (!Better && !Proved)
        return;
      Best.push_back((Better ? Better : Proved)->Checked);
    }
    Result.Holds = CheckedProof::fromCases(Best);
  }

  ProofSession Session;
  std::vector<ProofCase> Cases;
  std::deque<CaseProver> Provers;
  std::vector<std::optional<CaseProof>> Proofs;
  ProofSearch Result;
};

} // namespace

ProofSearch prove(const Model &M, const ProverOptions &Options,
                  const ProverEvents &Events) {

  trace("model", [&](llvm::raw_ostream &OS) {
    OS << M.Spec.Function << '\n' << *M.Body;
  });
  return ClaimProver(M, Options, Events).run();
}

} // namespace checkdp
