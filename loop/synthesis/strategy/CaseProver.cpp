#include "loop/synthesis/strategy/CaseProver.h"
#include "loop/synthesis/cegis/BoundedModelChecker.h"
#include "loop/synthesis/strategy/WellFormed.h"
#include "pass/print/Trace.h"

namespace checkdp {

/// A round number no smaller than `Value`, but for rounding.
static Rational roundUp(double Value) {
  for (int Denominator : {1, 2, 3, 4, 5, 6, 8, 10, 12, 20, 100, 1000, 1000000})
    if (double Scaled = Value * Denominator;
        std::fabs(Scaled - std::rint(Scaled)) < 1e-9 * Denominator)
      return Rational(std::rint(Scaled)) / Denominator;
  return Rational(std::ceil(Value * 1000)) / 1000;
}

static void traceHoles(const Sketch &S, const HoleValues &Holes) {
  for (const SiteHoles &Site : S.Sites)
    trace("holes", [&](llvm::raw_ostream &OS) {
      OS << S.Level.Name << ": the draw at line "
         << S.M.Sites[Site.Site].Where.Line << " is shifted by "
         << describeShift(Site, Holes);
      if (std::string Selector = describeSelector(Site, Holes);
          !Selector.empty())
        OS << ", and switches when " << Selector;
    });
}

AlignmentSynthesizer &CaseProver::synthesizer(size_t Level) {
  while (Level >= Synthesizers.size())
    Synthesizers.emplace_back(*Session.sketch(Synthesizers.size()), Tests);
  return Synthesizers[Level];
}

unsigned CaseProver::rounds() const {
  unsigned Total = 0;
  for (const AlignmentSynthesizer &Search : Synthesizers)
    Total += Search.rounds();
  return Total;
}

void CaseProver::report(OpenObligation Found) {
  Open = std::move(Found);
  if (Session.Events.OnOpen && !Open.IsError)
    Session.Events.OnOpen(Open.Failure);
}

void CaseProver::reportLead(const Sketch &S, const TestCase &Test) {
  if (Session.Events.OnLead)
    Session.Events.OnLead(neighboursOf(S, Test));
}

/// Looks first where the induction failed, and then at inputs of one length.
bool CaseProver::addFailingTest(const Sketch &S, const HoleValues &Holes,
                                unsigned Iterations) {
  std::optional<TestCase> Found = LastFailure.Suspect;
  if (!Found ||
      Interpreter(S, *Found).run(approximate(Holes), 1) != Interpreter::Failed)
    Found = Session.timed("bounded", [&] {
      return findFailingTest(S, Case, {Holes, Iterations});
    });
  if (!Found)
    return false;
  trace("test", [&](llvm::raw_ostream &OS) {
    OS << "the solver finds " << describeTest(S, *Found);
  });
  if (std::optional<Diagnostic> Fault = findInvalidValue(S, *Found, Holes))
    report({*Fault, "", /*IsError=*/true});
  Tests.push_back(std::move(*Found));
  return true;
}

/// Blames the cost if nothing else stands in the way, and otherwise what the
/// plainest alignment breaks.
void CaseProver::reportNoHoles(size_t Level) {
  const Sketch &S = *Session.sketch(Level);
  AlignmentSynthesizer &Search = synthesizer(Level);
  std::optional<HoleValues> Costly =
      Session.timed("search", [&] { return Search.findHoles(std::nullopt); });
  std::optional<TestRunner::Failure> Failed = Search.tests().findShortest(
      {Costly.value_or(guessedHoles(S))}, Costly ? CostLimit(1) : std::nullopt);
  if (!Failed)
    return;
  reportLead(S, Tests[Failed->Test]);
  if (!Costly) {
    const Obligation &O = S.Tables.Obligations[Failed->Obligation];
    return report({O.Failure, adviceFor(O.Kind)});
  }
  std::optional<unsigned> Site = Search.tests().largestCost(*Costly).Site;
  report({{Site ? S.M.Sites[*Site].Where : S.M.Spec.Claim.Where,
           "hiding the difference between neighbours in this noise may cost "
           "more than the claim"},
          adviceFor(Obligation::Budget)});
}

bool CaseProver::applies(Trial::Occasion When, const Sketch &S) const {
  switch (When) {
  case Trial::Always:
    break;
  case Trial::WithLoops:
    return !S.Tables.Loops.empty();
  case Trial::WithLoopsOverOneChangedRecord:
    return !S.Tables.Loops.empty() &&
           llvm::any_of(S.M.Spec.Privates, [](const PrivateSpec &Spec) {
             return Spec.Kind->singlesOutRecord();
           });
  case Trial::WhenOneLoopOverspends:
    return S.Tables.Loops.size() == 1 && LastFailure.Open &&
           S.Tables.Obligations[*LastFailure.Open].Kind == Obligation::Budget;
  }
  return true;
}

std::optional<CaseProof> CaseProver::examine(const Sketch &S,
                                             const HoleValues &Holes) {
  traceHoles(S, Holes);
  for (const Trial &How : Trials) {
    if (!applies(How.When, S))
      continue;
    if (How.TestIterations) {
      if (addFailingTest(S, Holes, How.TestIterations))
        break;
    } else if (auto Proved = Attempt{Session, S, Case}.byAlignment(
                   Holes, 1, How, Tests, LastFailure)) {
      return Proved;
    }
  }
  return std::nullopt;
}

std::optional<CaseProof> CaseProver::proveAt(size_t Level) {
  const Sketch &S = *Session.sketch(Level);
  AlignmentSynthesizer &Search = synthesizer(Level);
  unsigned NewTests = 0, Unproved = 0;
  while (NewTests < MaxNewTests && Unproved < MaxUnprovedCandidates &&
         !Open.IsError) {
    std::optional<HoleValues> Found =
        Session.timed("search", [&] { return Search.findHoles(Rational(1)); });
    if (!Found) {
      trace("holes", [&](llvm::raw_ostream &OS) {
        OS << S.Level.Name << ": none pass all tests";
      });
      Exhausted = Level;
      break;
    }
    size_t NumTests = Tests.size();
    if (std::optional<CaseProof> Proved = examine(S, *Found))
      return Proved;
    if (Tests.size() > NumTests) {
      ++NewTests;
      continue;
    }
    if (LastFailure.Suspect)
      reportLead(S, *LastFailure.Suspect);
    if (LastFailure.Open && !std::exchange(HasCandidate, true))
      report(unproved(S.Tables.Obligations[*LastFailure.Open],
                      !S.Tables.Loops.empty()));
    Search.exclude(*Found);
    ++Unproved;
  }
  return std::nullopt;
}

std::optional<CaseProof> CaseProver::proveClaim(const Stage &How) {
  if (How.Method == Stage::Summation)
    return Attempt{Session, *Session.sketch(0), Case}.bySummation();
  if (Exhausted)
    if (const TestCase *Lead = Session.timed(
            "search", [&] { return synthesizer(*Exhausted).findLead(); }))
      reportLead(*Session.sketch(*Exhausted), *Lead);
  for (; !Open.IsError && Session.sketch(NextLevel, How.AllowsFractions);
       ++NextLevel)
    if (std::optional<CaseProof> Proved = proveAt(NextLevel))
      return Proved;
  if (Exhausted && How.Explains && !Open.IsError && !HasCandidate)
    reportNoHoles(*Exhausted);
  return std::nullopt;
}

std::optional<CaseProof>
CaseProver::proveMultiple(const std::optional<Rational> &Below) {
  const Sketch *Best = nullptr;
  HoleValues Cheapest;
  std::optional<Rational> Limit = Below;
  // Templates with fractions would creep downwards without end.
  for (size_t Level = 0;
       const Sketch *S = Session.sketch(Level, /*AllowsFractions=*/false);
       ++Level) {
    AlignmentSynthesizer &Search = synthesizer(Level);
    Search.forgetExcluded();
    for (unsigned Step = 0; Step < MaxDescents && Limit != 0; ++Step) {
      std::optional<HoleValues> Cheaper = Session.timed("search", [&] {
        return Search.findHoles(Limit ? CostLimit(*Limit * 99 / 100)
                                      : std::nullopt);
      });
      if (!Cheaper)
        break;
      Limit = roundUp(Search.tests().largestCost(*Cheaper).Multiple);
      Best = S;
      Cheapest = std::move(*Cheaper);
    }
  }
  if (!Best)
    return std::nullopt;
  traceHoles(*Best, Cheapest);
  // The tests show less than the claim, yet it has no proof: they miss
  // something.
  bool IsBlind = !Below && *Limit <= 1;
  return Attempt{Session, *Best, Case}.byAlignment(
      Cheapest, IsBlind ? 2 : *Limit,
      {.Guesses = IsBlind ? Effort::Thorough : Effort::Usual}, Tests,
      LastFailure);
}

} // namespace checkdp
