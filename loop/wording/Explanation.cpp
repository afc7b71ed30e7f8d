#include "loop/wording/Explanation.h"
#include "loop/wording/InputText.h"
#include "loop/wording/Wording.h"
#include "pass/spec/Distribution.h"
#include "llvm/Support/ErrorHandling.h"
#include <algorithm>
#include <cmath>

namespace checkdp {
namespace {

std::string privacyLevel(const std::string &Claim) {
  bool IsOneWord = Claim.find_first_of(" +-*/?%<>=!~&|^") == std::string::npos;
  return (IsOneWord ? Claim : "(" + Claim + ")") + "-differentially private";
}

Diagnostic headline(const Result &R) {
  std::string Name = "'" + R.Function + "'";
  std::string Level = privacyLevel(R.Claim);
  switch (R.Outcome) {
  case Verdict::Proved:
    return {R.Where, "proved: " + Name + " is " + Level};
  case Verdict::Refuted:
    return {R.Where, "refuted: " + Name + " is not " + Level};
  case Verdict::Unknown:
    return {R.Where, "unknown: cannot tell whether " + Name + " is " + Level};
  case Verdict::Error:
    break;
  }
  return {R.Cause && R.Cause->Where.Line ? R.Cause->Where : R.Where,
          (R.Function.empty() ? "" : "cannot check " + Name + ": ") + R.Reason};
}

std::string describeOdds(const Counterexample &C) {
  auto [First, Second] = contrast(C.Probability, C.NeighbourProbability);
  std::string Text = First + " on the input, " + Second + " on the neighbour";
  double Ratio = C.Probability / C.NeighbourProbability;
  if (!std::isfinite(Ratio))
    return Text;
  auto [Seen, Allowed] = contrast(Ratio, std::exp(C.ClaimedEpsilon));
  return Text + " (ratio " + Seen + ", allowed " + Allowed + ")";
}

void addWitness(std::vector<ResultNote> &Notes, const Counterexample &C) {
  Notes.push_back({{}, "input:       " + describeInput(C.Input)});
  Notes.push_back({{}, "neighbour:   " + describeInput(C.Neighbour)});
  Notes.push_back({{}, "event:       " + describeEvent(C.Event)});
  Notes.push_back({{}, "probability: " + describeOdds(C)});
  Notes.push_back({{}, "that is " + describeLoss(C)});
}

/// What the proof does with one draw, and what that costs.
std::string explainAlignment(const Alignment &A) {
  std::string Name = A.Distribution;
  std::ranges::replace(Name, '_', ' ');
  std::string Text = A.Case.empty() ? "" : "when " + A.Case + ", ";
  Text += "this " + Name + " draw ";
  const Distribution *Noise = findDistribution(A.Distribution);
  bool IsCoin = Noise && Noise->Shift == ShiftRule::Flip;
  if (A.Shift == (IsCoin ? "keep" : "0"))
    Text += "stays as it is";
  else
    Text += (IsCoin ? "follows the rule '" : "is shifted by '") + A.Shift + "'";
  if (!A.Selector.empty())
    Text += " (earlier shifts are dropped when '" + A.Selector + "')";
  if (!A.Cost.empty() && A.Cost != "0")
    Text += ", which costs at most " + A.Cost;
  if (A.Share.value_or(0) > 0)
    Text += " (" + roundNumber(*A.Share * 100, 3) + "% of the budget)";
  return Text;
}

void addProof(std::vector<ResultNote> &Notes, const Proof &P) {
  Notes.push_back({{}, explainMethod(P)});
  for (const Alignment &A : P.Alignments)
    Notes.push_back({A.Where, explainAlignment(A)});
  if (std::string Legend = explainNotation(P); !Legend.empty())
    Notes.push_back({{}, Legend});
}

void addBounds(std::vector<ResultNote> &Notes, const Result &R) {
  if (R.Holds && R.Holds->Factor == 1)
    Notes.push_back({{}, "no smaller multiple of the claim was proved"});
  else if (R.Holds)
    Notes.push_back({R.ClaimWhere,
                     (R.Holds->Factor < 1 ? "the claim even holds at "
                                          : "the claim holds at ") +
                         R.Holds->Claim,
                     R.Holds->Claim});
  if (!R.Loss)
    return;
  Notes.push_back(
      {{},
       "the largest loss found is " +
           (R.Loss->Factor ? roundNumber(*R.Loss->Factor) + " times the claim"
                           : "unbounded")});
  if (!R.Refuted)
    addWitness(Notes, R.Loss->Witness);
}

} // namespace

std::string explainMethod(const Proof &P) {
  if (P.Method == Proof::ByEnumeration)
    return "by enumeration: every output's exact probability was compared on "
           "every pair of neighbours";
  if (P.Alignments.empty())
    return "nothing that it releases depends on the private input";
  return "any neighbouring input gives the same output once the noise is "
         "shifted as follows";
}

std::string explainNotation(const Proof &P) {
  bool UsesDelta = std::ranges::any_of(P.Alignments, [](const Alignment &A) {
    return A.Shift.find("delta(") != std::string::npos;
  });
  return UsesDelta ? "here delta(x) is the neighbour's x minus the input's"
                   : "";
}

Explanation explain(const Result &R) {
  Explanation E{headline(R), {}};
  if (R.Proved)
    addProof(E.Notes, *R.Proved);
  if (R.Refuted)
    addWitness(E.Notes, *R.Refuted);
  if (R.Outcome == Verdict::Unknown)
    E.Notes.push_back({{}, R.Reason});
  if (R.Outcome != Verdict::Error && R.Cause && R.Cause->Where.Line)
    E.Notes.push_back({R.Cause->Where, (R.Refuted ? "the proof breaks here: "
                                                  : "the proof stops here: ") +
                                           R.Cause->Message});
  addBounds(E.Notes, R);
  if (!R.Reproducer.empty())
    E.Notes.push_back({{}, "to see it happen, build and run " + R.Reproducer});
  return E;
}

const char *verdictName(Verdict V) {
  switch (V) {
  case Verdict::Proved:
    return "proved";
  case Verdict::Refuted:
    return "refuted";
  case Verdict::Unknown:
    return "unknown";
  case Verdict::Error:
    return "error";
  }
  llvm_unreachable("not a verdict");
}

const char *severityName(Verdict V) {
  switch (V) {
  case Verdict::Proved:
    return "remark";
  case Verdict::Unknown:
    return "warning";
  case Verdict::Refuted:
  case Verdict::Error:
    return "error";
  }
  llvm_unreachable("not a verdict");
}

int exitStatus(std::span<const Result> Results) {
  for (Verdict V : {Verdict::Error, Verdict::Refuted, Verdict::Unknown})
    if (std::ranges::find(Results, V, &Result::Outcome) != Results.end())
      return static_cast<int>(V);
  return 0;
}

Result errorResult(const Diagnostic &Cause) {
  Result R;
  R.Where = Cause.Where;
  R.Outcome = Verdict::Error;
  R.Reason = Cause.Message;
  R.Cause = Cause;
  return R;
}

} // namespace checkdp
