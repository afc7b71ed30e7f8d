#include "loop/synthesis/strategy/Attempt.h"
#include "loop/certificate/Instances.h"
#include "loop/synthesis/strategy/Presentation.h"
#include "loop/synthesis/strategy/Submit.h"

namespace checkdp {

std::optional<CaseProof>
Attempt::byAlignment(const HoleValues &Holes, const Rational &Multiple,
                     const Trial &How, const std::vector<TestCase> &Tests,
                     InductionFailure &Failure) const {
  Advice Given = usualAdvice();
  Given.Unrolled = planUnrolling(S, Case, Holes, How.ShortLoops);
  if (How.ShortLoops != Unrolling::None && Given.Unrolled.empty())
    return std::nullopt;
  HintCollector Collector;
  Transcript Steps;
  Given.Observe = [&](const Encoder &From, ValueId V) {
    Collector.observe(From, V);
    if (Session.Options.Certificate)
      Steps.observe(From, V);
  };
  std::optional<CaseChecker> Checker;
  HintedEncoding E = Session.timed("guess", [&] {
    return Collector.finish(
        Checker.emplace(S, Case, Holes, Multiple, Given).encoding(), S);
  });
  E.HasUnrolled = !Given.Unrolled.empty();
  auto Guesses = Session.timed("guess", [&] {
    Observations Seen(E, Tests, Holes);
    return guessInvariants(E, Seen, How.Guesses);
  });
  if (Guesses.empty())
    return std::nullopt;

  return Session.timed("induction", [&]() -> std::optional<CaseProof> {
    auto Kept = runHoudini(E, std::move(Guesses));
    auto *Found = std::get_if<InductiveSet>(&Kept);
    Failure = Found ? InductionFailure()
                    : std::get<InductionFailure>(std::move(Kept));
    if (!Found)
      return std::nullopt;
    Invariants Formulas = Found->formulas(E.T);
    const VerificationConditions *VCs =
        Checker->proposeInduction(Formulas, indicesOfInterest(E.Plain));
    std::optional<CheckedCase> Checked =
        VCs ? submit(*Checker, *VCs, Found->Lemmas) : std::nullopt;
    if (!Checked)
      return std::nullopt;
    CaseProof Result{*Checked, describeProof(E, Holes, *Found)};
    if (Session.Options.Certificate) {
      UnsimplifiedEncoding Literal(E.Plain, Steps, Holes, Multiple,
                                   Given.Unrolled);
      Result.Certificate = writeCertificate(Literal, Formulas, Found->Lemmas);
    }
    return Result;
  });
}

std::optional<CaseProof> Attempt::bySummation() const {
  if (!maySum(S))
    return std::nullopt;
  HoleValues NoShifts(S.Holes.size());
  Advice Given = usualAdvice();
  Given.Unrolled = planUnrolling(S, Case, NoShifts, Unrolling::Bounded);
  CaseChecker Checker(S, Case, NoShifts, 1, Given);
  const VerificationConditions *VCs = nullptr;
  std::vector<Lemma> Lemmas;
  std::optional<CheckedCase> Checked = Session.timed("induction", [&] {
    VCs = Checker.proposeSummation(denominatorsOf);
    return VCs ? submit(Checker, *VCs, Lemmas) : std::nullopt;
  });
  if (!Checked)
    return std::nullopt;
  CaseProof Result{*Checked, {Proof::ByEnumeration}};
  if (Session.Options.Certificate)
    Result.Certificate = writeCertificate(Checker.encoding(), *VCs, Lemmas);
  return Result;
}

} // namespace checkdp
