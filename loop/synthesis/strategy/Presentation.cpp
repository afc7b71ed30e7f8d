#include "loop/synthesis/strategy/Presentation.h"
#include "loop/synthesis/smt/Describe.h"
#include "pass/print/Describe.h"
#include <algorithm>

namespace checkdp {
namespace {

void addCost(const HintedEncoding &E, const std::vector<Candidate> &Totals,
             unsigned Site, Alignment &Result) {
  Terms &T = E.T;
  const std::vector<HintedCut::Sum> &Sums = E.Cuts.back().Sums;
  const HintedCut::Sum &Own =
      *std::find_if(Sums.begin(), Sums.end(),
                    [&](const HintedCut::Sum &S) { return S.Site == Site; });
  auto It = std::find_if(Totals.begin(), Totals.end(), [&](const Candidate &C) {
    return C.Quantity == Own.Shifts;
  });
  Term Shifts = It == Totals.end() ? Own.Shifts : It->bound(T);
  if (It == Totals.end() && Shifts->Cases > 1)
    return;
  Term Cost = T.multiply(Shifts, T.inverse(Own.Scale));
  // A scale of zero costs nothing, and need not clutter the bound.
  for (Linear L(Cost); L.Parts.size() == 1 && Cost->Cases > 1;
       L = Linear(Cost)) {
    auto [Choice, Factor] = *L.Parts.begin();
    if (!Choice->arm(true)->isZero() || L.Constant != 0)
      break;
    Cost = T.scale(Choice->arm(false), Factor);
  }
  if (!predates(Cost, E.Cuts.front().FirstSerial))
    return;
  Result.Cost = describe(Cost);
  if (Term Share = T.multiply(Cost, T.inverse(E.Claim)); Share->isNumber())
    Result.Share = nearestDouble(Share->Constant);
}

/// Shows a bound from both sides as an equation.
std::vector<std::string> describeAll(Terms &T, std::vector<Candidate> List) {
  std::vector<std::string> Texts;
  for (size_t I = 0; I < List.size(); ++I) {
    const Candidate &C = List[I];
    Term Fact = T.atMost(C.Quantity, C.bound(T));
    auto Mirror = std::find_if(
        List.begin() + long(I) + 1, List.end(), [&](const Candidate &Other) {
          return Other.Guard == C.Guard &&
                 T.add(T.subtract(Other.Quantity, Other.bound(T)),
                       T.subtract(C.Quantity, C.bound(T)))
                     ->isZero();
        });
    if (Mirror != List.end()) {
      Fact = T.equal(C.Quantity, C.bound(T));
      List.erase(Mirror);
    }
    std::string Text = describe(Fact);
    if (!C.Guard->isTrue())
      Text += " when " + describe(C.Guard);
    if (std::find(Texts.begin(), Texts.end(), Text) == Texts.end())
      Texts.push_back(Text);
  }
  return Texts;
}

std::string describeCase(const Model &M, const ProofCase &Case) {
  std::string Text;
  for (size_t R = 0; R < Case.Directions.size(); ++R) {
    const PrivateSpec &Spec = M.Spec.Privates[R];
    if (Case.Directions[R] == 0 && Spec.Kind->Moves != Adjacency::Insertion)
      continue;
    static constexpr const char *Verbs[2][3] = {
        {" falls", " stays", " rises"},
        {" loses a record", " stays", " gains a record"}};
    Text +=
        (Text.empty() ? "" : ", ") + Spec.Target +
        Verbs[Spec.Kind->Moves == Adjacency::Insertion][Case.Directions[R] + 1];
  }
  return Text;
}

} // namespace

Proof describeProof(const HintedEncoding &E, const HoleValues &Holes,
                    const InductiveSet &Found) {
  Proof P;
  for (const SiteHoles &Site : E.S.Sites) {
    const checkdp::Site &Source = E.S.M.Sites[Site.Site];
    Alignment A{.Where = Source.Where,
                .Distribution = std::string(Source.Noise->Name),
                .Shift = describeShift(Site, Holes),
                .Selector = describeSelector(Site, Holes)};
    addCost(E, Found.Members.back(), Site.Site, A);
    if (!A.Selector.empty())
      P.Method = Proof::ByShadowAlignment;
    P.Alignments.push_back(std::move(A));
  }
  for (size_t C = 0; C < E.Cuts.size(); ++C)
    if (!E.Cuts[C].State.empty())
      for (std::string &Text : describeAll(E.T, Found.Members[C]))
        P.Invariants.push_back({E.Cuts[C].Where, "", std::move(Text)});
  return P;
}

Proof mergeCases(const Model &M,
                 const std::vector<std::pair<ProofCase, Proof>> &Cases) {
  Proof Merged;
  for (const auto &[Case, P] : Cases)
    if (P.Method == Proof::ByEnumeration)
      return P;
  const Proof &First = Cases.front().second;
  auto IsShared = [&](size_t I) {
    return std::all_of(Cases.begin(), Cases.end(), [&](const auto &Case) {
      const Alignment &A = Case.second.Alignments[I], &B = First.Alignments[I];
      return A.Shift == B.Shift && A.Selector == B.Selector && A.Cost == B.Cost;
    });
  };
  for (size_t I = 0; I < First.Alignments.size(); ++I)
    for (const auto &[Case, P] : Cases) {
      Merged.Alignments.push_back(P.Alignments[I]);
      if (IsShared(I))
        break;
      Merged.Alignments.back().Case = describeCase(M, Case);
    }
  for (const auto &[Case, P] : Cases) {
    if (P.Method == Proof::ByShadowAlignment)
      Merged.Method = P.Method;
    for (const Invariant &Fact : P.Invariants)
      Merged.Invariants.push_back(
          {Fact.Where, describeCase(M, Case), Fact.Text});
  }
  return Merged;
}

} // namespace checkdp
