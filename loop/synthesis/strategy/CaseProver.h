// Proves one case of the neighbour relations: grows the templates, lets the
// search propose holes, and feeds each failed proof back to it.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_CASEPROVER_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_CASEPROVER_H

#include "loop/synthesis/cegis/Cegis.h"
#include "loop/synthesis/strategy/Presentation.h"
#include "pass/templates/Transform.h"
#include <chrono>

namespace checkdp {

/// What the cases of one claim share.
class ProofSession {
public:
  ProofSession(const Model &M, const ProverOptions &Options,
               const ProverEvents &Events)
      : M(M), Options(Options), Events(Events), Transform(M) {}

  /// The instrumented functions, from the smallest templates up. Null past the
  /// last.
  const Subject *subject(size_t Index,
                         TemplateLevel UpTo = TemplateLevel::Wide);

  /// Runs `Work`, and counts its time towards a phase.
  template <typename Function> auto timed(const char *Phase, Function Work) {
    auto Start = std::chrono::steady_clock::now();
    auto Result = Work();
    Seconds[Phase] +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - Start)
            .count();
    return Result;
  }

  const Model &M;
  const ProverOptions &Options;
  const ProverEvents &Events;
  Transformer Transform;
  std::map<std::string, double> Seconds;

private:
  std::deque<Subject> Subjects;
  size_t NextLevel = 0;
};

struct CaseProof {
  Rational Multiple;
  Proof Description;
  std::vector<CertificateFile> Certificate;
};

/// Why there is no proof.
struct OpenObligation {
  Diagnostic Failure;
  std::string Advice;
  bool IsError = false;
};

class CaseProver {
public:
  CaseProver(ProofSession &Session, ProofCase Case, std::vector<TestCase> Tests)
      : Session(Session), Case(std::move(Case)), Tests(std::move(Tests)),
        Open{{Session.M.Spec.Where, "no alignment was found"},
             "simplify the code between the draws and their uses"} {}

  /// Proves the claim as it stands, with the levels not yet tried.
  std::optional<CaseProof> proveClaim(TemplateLevel UpTo, bool Explains);

  /// Proves the claim with no alignment; see Summation.h.
  std::optional<CaseProof> proveBySum();

  /// Proves the smallest multiple of the claim that the search can find, if
  /// that is less than `Below`.
  std::optional<CaseProof> proveMultiple(const std::optional<Rational> &Below);

  /// After `proveClaim` has failed.
  const OpenObligation &open() const { return Open; }

  unsigned rounds() const;

private:
  Search *search(size_t Level);
  std::optional<CaseProof> proveAt(size_t Level);
  std::optional<CaseProof> attempt(const Subject &S, const HoleValues &Holes,
                                   const Rational &Multiple, Effort Level,
                                   Unrolling ShortLoops = Unrolling::None);
  std::optional<CaseProof> examine(const Subject &S, const HoleValues &Holes);
  bool addFailingTest(const Subject &S, const HoleValues &Holes,
                      unsigned Iterations);
  void reportNoHoles(size_t Level);
  void report(OpenObligation Found);
  void reportLead(const Subject &S, const TestCase &Test);

  ProofSession &Session;
  ProofCase Case;
  std::vector<TestCase> Tests;
  std::deque<Search> Searches;
  size_t NextLevel = 0;
  std::optional<size_t> Exhausted; ///< The last level that ran out of holes.
  InductionResult LastFailure;
  OpenObligation Open;
  /// Whether some holes passed every test, so that only the induction failed.
  bool HasCandidate = false;
};

} // namespace checkdp

#endif
