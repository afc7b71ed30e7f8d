#include "loop/certificate/Instances.h"

namespace checkdp {

std::vector<Term> CellInstances::factsFor(Term Formula) {
  std::vector<Term> Facts;
  auto Visit = [&](Term Cell) {
    std::optional<unsigned> Column = Inputs.columnOf(Cell);
    if (!Column)
      return;
    CellLemma &Lemma = Lemmas.emplace_back(CellLemma{Cell});
    if (Cell->Name == Inputs.Inputs[*Column].MovedBefore) {
      Lemma.Others = PrefixSums;
      PrefixSums.push_back(Cell);
    }
    llvm::append_range(Facts, Inputs.instantiate(Lemma));
  };
  walk({&Formula, 1}, Seen, Visit);
  // Facts mention further cells.
  for (size_t Next = 0; Next < Facts.size(); ++Next) {
    Term Fact = Facts[Next];
    walk({&Fact, 1}, Seen, Visit);
  }
  std::erase_if(Facts, [](Term Fact) { return Fact->isTrue(); });
  return Facts;
}

std::vector<Term> CellInstances::factsFor(const VerificationConditions &VCs) {
  std::vector<Term> Facts;
  for (Term Assumption : VCs.Assumptions)
    llvm::append_range(Facts, factsFor(Assumption));
  for (const VerificationConditions::Goal &G : VCs.Goals)
    llvm::append_range(Facts, factsFor(G.Holds));
  return Facts;
}

std::vector<Term> monomialsOf(Term T) {
  std::vector<Term> Found, Work{T};
  for (std::unordered_set<Term> Seen; !Work.empty();) {
    Term Part = Work.back();
    Work.pop_back();
    if (Part->Type == Sort::Bool || !Seen.insert(Part).second)
      continue;
    if (Part->Kind == TermKind::Sum || Part->Kind == TermKind::Ite)
      llvm::append_range(Work, llvm::reverse(Part->Args));
    else
      Found.push_back(Part);
  }
  return Found;
}

std::vector<Term> indicesOfInterest(const Encoding &E) {
  std::vector<Term> Roots, Indices;
  std::unordered_set<std::string> Arrays;
  for (const Statement &S : E.Statements)
    if (S.Holds)
      Roots.push_back(S.Holds);
  for (const CutPoint &C : E.Cuts)
    for (const CutPoint::StateVariable &V : C.State) {
      Roots.insert(Roots.end(), {V.Initial, V.Next});
      if (V.Current->Kind == TermKind::Apply)
        Arrays.insert(V.Current->Name);
    }
  walk(Roots, [&](Term Cell) {
    if (Cell->Kind == TermKind::Apply && Arrays.contains(Cell->Name) &&
        !llvm::is_contained(Indices, Cell->operand()))
      Indices.push_back(Cell->operand());
  });
  return Indices;
}

} // namespace checkdp
