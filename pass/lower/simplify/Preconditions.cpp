// `eps <= 0` is false under DP_REQUIRES(eps > 0), so a function may check its
// arguments in ways that cannot be modelled.

#include "pass/lower/simplify/Folder.h"
#include "pass/lower/simplify/Simplify.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"

using namespace llvm;

namespace checkdp {
namespace {

struct Order {
  Value *Small, *Large;
  bool IsStrict;

  Order opposite() const { return {Large, Small, !IsStrict}; }

  bool implies(const Order &Other) const {
    std::optional<Rational> Below = gap(Other.Small, Small);
    std::optional<Rational> Above = gap(Large, Other.Large);
    return Below && Above && *Below >= 0 && *Above >= 0 &&
           (IsStrict || !Other.IsStrict || *Below + *Above > 0);
  }

  static std::optional<Rational> gap(Value *From, Value *To) {
    std::optional<Rational> Low = numberIn(From), High = numberIn(To);
    if (Low && High)
      return *High - *Low;
    return From == To ? std::optional<Rational>(0) : std::nullopt;
  }
};

/// Only an input has its value everywhere.
std::optional<Order> orderIn(const Operation &O) {
  if ((O.Code != Op::Lt && O.Code != Op::Le) ||
      any_of(O.Operands, IsaPred<Instruction>))
    return std::nullopt;
  return Order{O.Operands[0], O.Operands[1], O.Code == Op::Lt};
}

void addFacts(Value *Condition, bool Holds, SmallVectorImpl<Order> &Facts) {
  Operation O = decode(Condition);
  if (O.Code == Op::Not)
    addFacts(O.Operands[0], !Holds, Facts);
  else if (O.Code == (Holds ? Op::And : Op::Or))
    for (Value *Part : O.Operands)
      addFacts(Part, Holds, Facts);
  else if (std::optional<Order> Fact = orderIn(O))
    Facts.push_back(Holds ? *Fact : Fact->opposite());
}

} // namespace

bool decideByPreconditions(Function &F) {
  SmallVector<Order> Facts;
  const Instruction *LastMarker = nullptr;
  for (BasicBlock *B : ReversePostOrderTraversal(&F))
    for (Instruction &I : drop_end(*B)) {
      Operation O = decode(&I);
      if (O.Code == Op::Require)
        addFacts(O.Operands[0], true, Facts);
      if (is_contained({Op::Require, Op::Claim, Op::Private}, O.Code))
        LastMarker = &I;
    }
  DominatorTree Dominators(F);
  bool Changed = false;
  for (Instruction &I : instructions(F)) {
    std::optional<Order> Test =
        I.isTerminator() ? std::nullopt : orderIn(decode(&I));
    for (const Order &Fact : Facts)
      if (Test && (Fact.implies(*Test) || Fact.implies(Test->opposite())))
        I.replaceUsesWithIf(
            Folder(&I).boolean(Fact.implies(*Test)), [&](const Use &U) {
              const auto *User = cast<Instruction>(U.getUser());
              bool IsInBody = Dominators.dominates(LastMarker, User);
              Changed |= IsInBody;
              return IsInBody;
            });
  }
  return Changed;
}

} // namespace checkdp
