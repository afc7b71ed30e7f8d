#include "loop/synthesis/strategy/CaseProver.h"
#include "loop/kernel/Summation.h"
#include "loop/synthesis/cegis/BoundedModelChecker.h"
#include "loop/synthesis/strategy/WellFormed.h"

namespace checkdp {
namespace {

constexpr unsigned MaxNewTests = 12, MaxUnprovedCandidates = 2, MaxDescents = 4;

const char *adviceFor(Obligation::KindType Kind) {
  switch (Kind) {
  case Obligation::ValidClaim:
  case Obligation::ValidNoise:
    return "state the range of the parameters with DP_REQUIRES";
  case Obligation::SameOutput:
    return "add noise to every private value that goes into it";
  case Obligation::SameMemory:
    return "add noise to it, or mark its memory with DP_SCRATCH if it is not "
           "released";
  case Obligation::SameCourse:
  case Obligation::Terminates:
    return "let only public or noisy values decide it";
  case Obligation::SameScale:
    return "compute the scale from public values";
  case Obligation::Budget:
    return "add more noise, claim a higher level, or narrow the inputs with "
           "DP_REQUIRES";
  default:
    return "add noise that is centred on the private value before testing or "
           "releasing it";
  }
}

/// For an obligation that passed every test.
OpenObligation unproved(const Obligation &O, bool HasLoops) {
  Diagnostic Failure = O.Failure;
  if (size_t At = Failure.Message.rfind(" can be "); At != std::string::npos)
    Failure.Message.replace(At + 1, 3, "may");
  return {Failure, std::string("this may happen only on rare ") +
                       (HasLoops ? "or long " : "") +
                       "inputs, or never; narrow the inputs with DP_REQUIRES, "
                       "or simplify the " +
                       (HasLoops ? "loops and " : "") +
                       "arithmetic that it depends on"};
}

bool changesOneRecord(const Subject &S) {
  return std::ranges::any_of(S.M.Spec.Privates, [](const PrivateSpec &Spec) {
    return Spec.Kind->Moves == Adjacency::One ||
           Spec.Kind->Moves == Adjacency::Insertion;
  });
}

/// A round number no smaller than `Value`, but for rounding.
Rational roundUp(double Value) {
  for (int Denominator : {1, 2, 3, 4, 5, 6, 8, 10, 12, 20, 100, 1000, 1000000})
    if (double Scaled = Value * Denominator;
        std::fabs(Scaled - std::rint(Scaled)) < 1e-9 * Denominator)
      return Rational(std::rint(Scaled)) / Denominator;
  return Rational(std::ceil(Value * 1000)) / 1000;
}

} // namespace

const Subject *ProofSession::subject(size_t Index, TemplateLevel UpTo) {
  while (Index >= Subjects.size() && NextLevel <= size_t(UpTo))
    timed("transform", [&] {
      std::optional<Instrumented> Tables =
          Transform.instrument(TemplateLevels[NextLevel++]);
      if (Tables)
        Subjects.push_back({M, *Tables, readProgram(*Tables->Body)});
      return 0;
    });
  bool Exists = Index < Subjects.size() && Subjects[Index].Tables.Level <= UpTo;
  return Exists ? &Subjects[Index] : nullptr;
}

Search *CaseProver::search(size_t Level) {
  if (Level == Searches.size() && Session.subject(Level))
    Searches.emplace_back(*Session.subject(Level), Tests);
  return Level < Searches.size() ? &Searches[Level] : nullptr;
}

unsigned CaseProver::rounds() const {
  unsigned Total = 0;
  for (const Search &S : Searches)
    Total += S.rounds();
  return Total;
}

void CaseProver::report(OpenObligation Found) {
  Open = std::move(Found);
  if (Session.Events.OnOpen && !Open.IsError)
    Session.Events.OnOpen(Open.Failure);
}

void CaseProver::reportLead(const Subject &S, const TestCase &Test) {
  if (Session.Events.OnLead)
    Session.Events.OnLead(neighboursOf(S, Test));
}

std::optional<CaseProof> CaseProver::attempt(const Subject &S,
                                             const HoleValues &Holes,
                                             const Rational &Multiple,
                                             Effort Level,
                                             Unrolling ShortLoops) {
  Terms T;
  Encoding E(T, S, Case);
  auto Guesses = Session.timed("guess", [&] {
    encode(E, {asTerms(T, Holes), T.number(Multiple), 0, ShortLoops});
    if (ShortLoops != Unrolling::None && !E.HasUnrolled)
      return std::vector<std::vector<Candidate>>();
    Observations Seen(E, Tests, Holes);
    return guessInvariants(E, Seen, Level);
  });
  if (Guesses.empty())
    return std::nullopt;
  InductionResult Result = Session.timed(
      "induction", [&] { return proveByInduction(E, std::move(Guesses)); });
  if (!Result.Proved) {
    LastFailure = {.Open = Result.Open, .Suspect = std::move(Result.Suspect)};
    return std::nullopt;
  }
  CaseProof Found{Multiple, describeProof(E, Holes, Result)};
  if (Session.Options.Certificate)
    Found.Certificate = makeCertificate(E, *Result.Proved);
  return Found;
}

/// Looks first where the induction failed, and then at inputs of one length.
bool CaseProver::addFailingTest(const Subject &S, const HoleValues &Holes,
                                unsigned Iterations) {
  std::optional<TestCase> Found = LastFailure.Suspect;
  if (!Found ||
      Interpreter(S, *Found).run(approximate(Holes), 1) != Interpreter::Failed)
    Found = Session.timed("bounded", [&] {
      return findFailingTest(S, Case, {Holes, Iterations});
    });
  if (!Found)
    return false;
  if (std::optional<Diagnostic> Fault = findInvalidValue(S, *Found, Holes))
    report({*Fault, "", /*IsError=*/true});
  Tests.push_back(std::move(*Found));
  return true;
}

/// Blames the cost if nothing else stands in the way, and otherwise what the
/// plainest alignment breaks.
void CaseProver::reportNoHoles(size_t Level) {
  const Subject &S = *Session.subject(Level);
  Search &Holes = *search(Level);
  std::optional<HoleValues> Costly =
      Session.timed("search", [&] { return Holes.findHoles(std::nullopt); });
  std::optional<Tryout::Failure> Failed = Holes.tests().findShortest(
      {Costly.value_or(guessedHoles(S))}, Costly ? CostLimit(1) : std::nullopt);
  if (!Failed)
    return;
  reportLead(S, Tests[Failed->Test]);
  if (!Costly) {
    const Obligation &O = S.Tables.Obligations[Failed->Obligation];
    return report({O.Failure, adviceFor(O.Kind)});
  }
  std::optional<unsigned> Site = Holes.tests().largestCost(*Costly).Site;
  report({{Site ? S.M.Sites[*Site].Where : S.M.Spec.Claim.Where,
           "hiding the difference between neighbours in this noise may cost "
           "more than the claim"},
          adviceFor(Obligation::Budget)});
}

/// Takes turns, with growing effort, at proving the holes and at finding a test
/// that they fail.
std::optional<CaseProof> CaseProver::examine(const Subject &S,
                                             const HoleValues &Holes) {
  std::optional<CaseProof> Proved = attempt(S, Holes, 1, Effort::Usual);
  if (Proved || addFailingTest(S, Holes, 2))
    return Proved;
  if (changesOneRecord(S))
    for (Unrolling ShortLoops : {Unrolling::None, Unrolling::Constant})
      if (!Proved && !S.Tables.Loops.empty())
        Proved = attempt(S, Holes, 1, Effort::Exact, ShortLoops);
  if (!Proved)
    Proved = attempt(S, Holes, 1, Effort::Thorough);
  if (Proved || S.Tables.Loops.empty() || addFailingTest(S, Holes, 4))
    return Proved;
  // A cost that grows with each iteration takes a few to pass the claim.
  if (S.Tables.Loops.size() == 1 && LastFailure.Open &&
      S.Tables.Obligations[*LastFailure.Open].Kind == Obligation::Budget &&
      addFailingTest(S, Holes, 8))
    return std::nullopt;
  return attempt(S, Holes, 1, Effort::Thorough, Unrolling::Bounded);
}

std::optional<CaseProof> CaseProver::proveAt(size_t Level) {
  const Subject &S = *Session.subject(Level);
  Search &Holes = *search(Level);
  unsigned NewTests = 0, Unproved = 0;
  while (NewTests < MaxNewTests && Unproved < MaxUnprovedCandidates &&
         !Open.IsError) {
    std::optional<HoleValues> Found =
        Session.timed("search", [&] { return Holes.findHoles(Rational(1)); });
    if (!Found) {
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
    Holes.exclude(*Found);
    ++Unproved;
  }
  return std::nullopt;
}

std::optional<CaseProof> CaseProver::proveClaim(TemplateLevel UpTo,
                                                bool Explains) {
  if (Exhausted)
    if (const TestCase *Lead = Session.timed(
            "search", [&] { return search(*Exhausted)->findLead(); }))
      reportLead(*Session.subject(*Exhausted), *Lead);
  for (; !Open.IsError && Session.subject(NextLevel, UpTo); ++NextLevel)
    if (std::optional<CaseProof> Proved = proveAt(NextLevel))
      return Proved;
  if (Exhausted && Explains && !Open.IsError && !HasCandidate)
    reportNoHoles(*Exhausted);
  return std::nullopt;
}

std::optional<CaseProof> CaseProver::proveBySum() {
  const Subject &S = *Session.subject(0);
  if (!maySum(S))
    return std::nullopt;
  Terms T;
  Encoding E(T, S, Case);
  encode(E, {asTerms(T, HoleValues(S.Tables.Holes.size())), T.number(1), 0,
             Unrolling::Bounded});
  std::optional<Argument> Proved =
      Session.timed("induction", [&] { return proveBySummation(E); });
  if (!Proved)
    return std::nullopt;
  CaseProof Found{1, {Proof::ByEnumeration}};
  if (Session.Options.Certificate)
    Found.Certificate = makeCertificate(E, *Proved);
  return Found;
}

std::optional<CaseProof>
CaseProver::proveMultiple(const std::optional<Rational> &Below) {
  struct Best {
    size_t Level;
    HoleValues Holes;
    Rational Multiple;
  };
  std::vector<Best> Found;
  std::optional<Rational> Limit = Below;
  // The widest templates would creep downwards without end.
  for (size_t Level = 0; Session.subject(Level, TemplateLevel::Shadow);
       ++Level) {
    Search &Holes = *search(Level);
    Holes.forgetExcluded();
    for (unsigned Step = 0; Step < MaxDescents && Limit != 0; ++Step) {
      std::optional<HoleValues> Cheaper = Session.timed("search", [&] {
        return Holes.findHoles(Limit ? CostLimit(*Limit * 99 / 100)
                                     : std::nullopt);
      });
      if (!Cheaper)
        break;
      Limit = roundUp(Holes.tests().largestCost(*Cheaper).Multiple);
      Found.push_back({Level, std::move(*Cheaper), *Limit});
    }
  }
  if (Found.empty())
    return std::nullopt;
  Best &Cheapest = Found.back();
  // The tests show less than the claim, yet it has no proof: they miss
  // something.
  bool IsBlind = !Below && Cheapest.Multiple <= 1;
  return attempt(*Session.subject(Cheapest.Level), Cheapest.Holes,
                 IsBlind ? 2 : Cheapest.Multiple,
                 IsBlind ? Effort::Thorough : Effort::Usual);
}

} // namespace checkdp
