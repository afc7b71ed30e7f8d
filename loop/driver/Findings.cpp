#include "loop/driver/Findings.h"
#include "loop/driver/Limits.h"
#include "loop/wording/Wording.h"
#include "llvm/ADT/StringExtras.h"

namespace checkdp {
namespace {

constexpr const char *StandingAssumptions[] = {
    "floating-point values are real numbers, and a constant is the simplest "
    "fraction that rounds to it; rounding leaks, NaN and timing are outside "
    "the model",
    "integers follow C, with no signed overflow and no out-of-bounds access",
    "distinct pointer parameters do not overlap, nor reach a named global",
    "samplers draw what their annotations say, independently at each call",
};

std::optional<Diagnostic> openObligation(const Findings &Found) {
  return Found.Prover && Found.Prover->Cause ? Found.Prover->Cause : Found.Open;
}

std::string withLine(const Diagnostic &D, const Location &Function) {
  return D.Message +
         (D.Where.Line ? " (" + describeLine(D.Where, Function) + ")" : "");
}

std::string whyUnknown(const Findings &Found, const Location &Function) {
  std::vector<std::string> Clauses;
  if (Found.TimedOutAfter)
    Clauses.push_back("the time limit of " + roundNumber(*Found.TimedOutAfter) +
                      " s ran out (raise it with --timeout=SECONDS, or the "
                      "plugin's timeout option)");
  if (!Found.ProverFailure.empty())
    Clauses.push_back("the prover " + Found.ProverFailure);
  if (!Found.RefuterFailure.empty())
    Clauses.push_back("the search for a counterexample " +
                      Found.RefuterFailure);
  if (Found.HasCrashed)
    Clauses.emplace_back(
        "that is an internal error, so please report this function");
  if (std::optional<Diagnostic> Open = openObligation(Found))
    Clauses.push_back((Clauses.empty() ? "no counterexample was found, but "
                                       : "no proof was found, because ") +
                      withLine(*Open, Function));
  if (Clauses.empty())
    Clauses.emplace_back("neither a proof nor a counterexample was found");
  if (Found.Prover && !Found.Prover->Advice.empty())
    Clauses.push_back(Found.Prover->Advice);
  if (Found.Obstacle)
    Clauses.push_back(
        "the search for a counterexample was cut short, because " +
        withLine(*Found.Obstacle, Function));
  return llvm::join(Clauses, "; ");
}

std::string whyRefuted(const Counterexample &C) {
  auto [First, Second] = contrast(C.Probability, C.NeighbourProbability);
  return "the event that " + describeEvent(C.Event) + " has probability " +
         First + " on one input and " + Second + " on its neighbour, " +
         describeLoss(C);
}

void setProved(Result &R, Proof P, const Findings &Found) {
  R.Outcome = Verdict::Proved;
  P.Assumptions.insert(P.Assumptions.begin(), std::begin(StandingAssumptions),
                       std::end(StandingAssumptions));
  for (const std::string &Assumption : Found.Assumptions)
    if (!llvm::is_contained(P.Assumptions, Assumption))
      P.Assumptions.push_back(Assumption);
  R.Proved = std::move(P);
  if (R.Holds && R.Holds->Factor > 1)
    R.Holds.reset();
}

void setRefuted(Result &R, const Counterexample &C, const Findings &Found) {
  R.Outcome = Verdict::Refuted;
  R.Refuted = C;
  R.Reason = whyRefuted(C);
  R.Cause = openObligation(Found);
  // The counterexample is a shown loss too, and may be the larger one.
  if (!R.Loss || !R.Loss->Factor)
    return;
  if (!C.ObservedEpsilon || C.ClaimedEpsilon == 0)
    R.Loss = {std::nullopt, C};
  else if (*C.ObservedEpsilon > *R.Loss->Factor * C.ClaimedEpsilon)
    R.Loss = {*C.ObservedEpsilon / C.ClaimedEpsilon, C};
}

bool exceeds(const Counterexample &C, double Factor) {
  return !C.ObservedEpsilon ||
         *C.ObservedEpsilon > Factor * C.ClaimedEpsilon * RoundingSlack;
}

/// Whether a proof and an exact probability disagree, which only a bug can do.
bool isContradictory(const Findings &Found) {
  if (!Found.proverSays(Verdict::Proved))
    return false;
  return Found.Refuter.Refuted ||
         (Found.Loss && exceeds(Found.Loss->Witness, 1));
}

void decide(Result &R, const Findings &Found) {
  if (Found.proverSays(Verdict::Error)) {
    R.Outcome = Verdict::Error;
    R.Cause = Found.Prover->Cause;
    R.Reason = R.Cause->Message;
    return;
  }
  if (isContradictory(Found)) {
    R.Reason = "internal error: both a proof and a counterexample were found, "
               "so neither can be trusted; please report this function";
    return;
  }
  R.Loss = Found.Loss;
  if (Found.Prover)
    R.Holds = Found.Prover->Holds;
  if (Found.proverSays(Verdict::Proved)) {
    setProved(R, *Found.Prover->Proved, Found);
  } else if (!Found.refuterDecides()) {
    R.Reason = whyUnknown(Found, R.Where);
    R.Cause = openObligation(Found);
  } else if (Found.Refuter.Refuted) {
    setRefuted(R, *Found.Refuter.Refuted, Found);
  } else {
    setProved(R, *Found.Refuter.Enumerated, Found);
  }
  if (R.Holds && ((R.Refuted && exceeds(*R.Refuted, R.Holds->Factor)) ||
                  (R.Loss && exceeds(R.Loss->Witness, R.Holds->Factor))))
    R.Holds.reset();
}

} // namespace

Result conclude(const ClaimSpec &Claim, const Findings &Found) {
  Result R;
  R.Function = Claim.Function;
  R.Where = Claim.Where;
  R.Claim = Claim.Claim.Text;
  R.ClaimWhere = Claim.Claim.Where;
  R.Seconds = Found.Seconds;
  R.Phases = Found.Phases;
  if (Found.Prover) {
    R.Rounds = Found.Prover->Rounds;
    llvm::append_range(R.Phases, Found.Prover->Phases);
  }
  decide(R, Found);
  return R;
}

} // namespace checkdp
