#include "pass/templates/Conditions.h"
#include "pass/print/Describe.h"
#include "llvm/ADT/STLExtras.h"
#include <bitset>
#include <random>

namespace checkdp {
namespace {

/// A truth value under many random choices for the comparisons beneath it.
using Signature = std::bitset<256>;

class Simulation {
public:
  Simulation(const FlatFunction &F, NodeId Guard) : F(F) { force(Guard, true); }

  Signature of(NodeId Id) {
    if (auto It = Values.find(Id); It != Values.end())
      return It->second;
    const Node &N = F[Id];
    Signature S;
    if (N.Code == Op::And)
      S = of(N.left()) & of(N.right());
    else if (N.Code == Op::Or)
      S = of(N.left()) | of(N.right());
    else if (N.Code == Op::Not)
      S = ~of(N.operand());
    else if (N.Code == Op::Select)
      S = (of(N.condition()) & of(N.ifTrue())) |
          (~of(N.condition()) & of(N.ifFalse()));
    else
      for (size_t Bits = 0; Bits < S.size(); Bits += 64)
        S = S << 64 | Signature(Random());
    return Values[Id] = S;
  }

  std::vector<NodeId> Given;

private:
  void force(NodeId Id, bool Value) {
    if (!Values.emplace(Id, Value ? ~Signature() : Signature()).second)
      return;
    if (Value)
      Given.push_back(Id);
    const Node &N = F[Id];
    if (N.Code == Op::Not || N.Code == (Value ? Op::And : Op::Or))
      for (NodeId In : N.Operands)
        force(In, N.Code == Op::Not ? !Value : Value);
  }

  const FlatFunction &F;
  std::map<NodeId, Signature> Values;
  std::mt19937_64 Random;
};

unsigned grow(const std::vector<Signature> &Tests, unsigned Next,
              const Signature &Cases, DecisionTree &Tree) {
  while (Next < Tests.size() &&
         ((Cases & Tests[Next]).none() || (Cases & ~Tests[Next]).none()))
    ++Next;
  Decision D;
  if (Next < Tests.size())
    D = {Next, grow(Tests, Next + 1, Cases & Tests[Next], Tree),
         grow(Tests, Next + 1, Cases & ~Tests[Next], Tree)};
  Tree.push_back(D);
  return Tree.size() - 1;
}

} // namespace

void chooseConditions(const FlatFunction &F, NodeId Guard,
                      const std::vector<NodeId> &Candidates, size_t Limit,
                      DrawGuess &Result) {
  Simulation Values(F, Guard);
  std::vector<Signature> Tests;
  Result.Shape.Tree = {Decision()};
  for (NodeId Candidate : Candidates) {
    if (Tests.size() == Limit)
      break;
    Tests.push_back(Values.of(Candidate));
    DecisionTree Larger;
    grow(Tests, 0, ~Signature(), Larger);
    if (Larger.size() == Result.Shape.Tree.size()) {
      Tests.pop_back();
      continue;
    }
    Result.Shape.Tree = std::move(Larger);
    Result.Shape.Conditions.push_back(Candidate);
    Result.Texts.Conditions.push_back(
        describe(F, Candidate, Binding::Or, std::nullopt, Values.Given));
  }
}

} // namespace checkdp
