// Proves one case of the neighbour relations: grows the templates, lets CEGIS
// propose holes, and feeds each failed proof back to it.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_CASEPROVER_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_CASEPROVER_H

#include "loop/synthesis/cegis/Cegis.h"
#include "loop/synthesis/strategy/Advise.h"
#include "loop/synthesis/strategy/Attempt.h"

namespace checkdp {

class CaseProver {
public:
  CaseProver(ProofSession &Session, ProofCase Case, std::vector<TestCase> Tests)
      : Session(Session), Case(std::move(Case)), Tests(std::move(Tests)),
        Open{{Session.M.Spec.Where, "no alignment was found"},
             "simplify the code between the draws and their uses"} {}

  /// Proves the claim as it stands, with what has not been tried yet.
  std::optional<CaseProof> proveClaim(const Stage &How);

  /// Proves the smallest multiple of the claim that the search can find, if
  /// that is less than `Below`.
  std::optional<CaseProof> proveMultiple(const std::optional<Rational> &Below);

  /// After `proveClaim` has failed.
  const OpenObligation &open() const { return Open; }

  unsigned rounds() const;

private:
  AlignmentSynthesizer &synthesizer(size_t Level);
  std::optional<CaseProof> proveAt(size_t Level);
  bool applies(Trial::Occasion When, const Sketch &S) const;
  std::optional<CaseProof> examine(const Sketch &S, const HoleValues &Holes);
  bool addFailingTest(const Sketch &S, const HoleValues &Holes,
                      unsigned Iterations);
  void reportNoHoles(size_t Level);
  void report(OpenObligation Found);
  void reportLead(const Sketch &S, const TestCase &Test);

  ProofSession &Session;
  ProofCase Case;
  std::vector<TestCase> Tests;
  std::deque<AlignmentSynthesizer> Synthesizers;
  size_t NextLevel = 0;
  std::optional<size_t> Exhausted; ///< The last level that ran out of holes.
  InductionFailure LastFailure;
  OpenObligation Open;
  /// Whether some holes passed every test, so that only the induction failed.
  bool HasCandidate = false;
};

} // namespace checkdp

#endif
