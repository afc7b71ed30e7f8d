#include "loop/synthesis/strategy/Submit.h"
#include "loop/certificate/Instances.h"
#include "loop/synthesis/smt/Describe.h"
#include "loop/synthesis/smt/Solver.h"
#include "pass/print/Trace.h"

namespace checkdp {

static bool findLemmas(Terms &T, const std::vector<Term> &Axioms,
                       const VerificationConditions &VCs,
                       std::vector<Lemma> &Lemmas) {
  Solver Z3(T);
  for (Term Axiom : Axioms)
    Z3.add(Axiom);
  for (const Lemma &Known : Lemmas)
    Z3.addLemma(Known);
  size_t Assumed = 0;
  for (const VerificationConditions::Goal &G : VCs.Goals) {
    while (Assumed < G.NumAssumed)
      Z3.add(VCs.Assumptions[Assumed++]);
    Term Fails = Z3.guard(T.negate(G.Holds));
    auto Focus = [&] { return std::vector{G.Holds}; };
    if (Z3.checkClosely({&Fails, 1}, Focus, MaxRoundsForCondition) !=
        Answer::Unsat) {
      trace("failed query",
            [&](llvm::raw_ostream &OS) { OS << describe(G.Holds); });
      return false;
    }
    Z3.add(T.negate(Fails));
  }
  Lemmas = Z3.lemmas();
  return true;
}

std::optional<CheckedCase> submit(CaseChecker &Checker,
                                  const VerificationConditions &VCs,
                                  std::vector<Lemma> &Lemmas) {
  const Encoding &E = Checker.encoding();
  CellInstances Cells(E.Inputs);
  std::vector<Term> Axioms = Cells.factsFor(VCs);
  std::optional<CheckedCase> Checked = Checker.check(Cells.lemmas(), Lemmas);
  if (!Checked && findLemmas(E.T, Axioms, VCs, Lemmas))
    Checked = Checker.check(Cells.lemmas(), Lemmas);
  trace("kernel", [&](llvm::raw_ostream &OS) {
    OS << (Checked ? "accepts " : "rejects ") << VCs.Goals.size()
       << " verification conditions, with " << Lemmas.size() << " lemmas";
  });
  return Checked;
}

std::vector<Term> denominatorsOf(Term Value) {
  TermMap<size_t> Powers;
  for (Term Part : monomialsOf(Value)) {
    std::vector<Term> Factors = factorsOf(Part);
    for (Term Factor : Factors)
      if (Factor->Kind == TermKind::Inverse)
        Powers[Factor->operand()] = std::max<size_t>(
            Powers[Factor->operand()], llvm::count(Factors, Factor));
  }
  std::vector<Term> Divisors;
  for (auto [Divisor, Power] : Powers)
    Divisors.insert(Divisors.end(), Power, Divisor);
  return Divisors;
}

} // namespace checkdp
