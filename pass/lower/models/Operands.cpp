// The markers around operands whose order the language leaves open. They are
// evaluated in Clang's order, and refused if another might show something else.

#include "pass/lower/Refusal.h"
#include "pass/lower/evaluate/CallGraph.h"
#include "pass/lower/models/Registry.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

Operand operandOf(Machine &M, const Call &C) {
  return {M.Stack.size() - 2, smallConstant(C.count(0)).value_or(0),
          smallConstant(C.count(1)).value_or(0)};
}

bool areSiblings(const Operand &A, const Operand &B) {
  return A.Depth == B.Depth && A.Expression == B.Expression;
}

bool isThrowOrExit(const Instruction &I) {
  const auto *Site = dyn_cast<CallBase>(&I);
  return Site &&
         is_contained({"__cxa_throw", "exit", "_exit", "_Exit", "quick_exit"},
                      Site->getCalledOperand()->getName());
}

/// Whether a call of it may show something to an observer.
bool namesRelease(Machine &M, const Function &Callee) {
  return any_of(namedBy(M, Callee), [&](const GlobalValue *Named) {
    const auto *F = dyn_cast<Function>(Named);
    if (!F || F->getName().starts_with("checkdp."))
      return false;
    if (isRelease(*F) || sourceName(*F).ends_with("operator<<"))
      return true;
    return !isSystemFunction(*F) &&
           (F->isDeclaration() || any_of(instructions(*F), isThrowOrExit));
  });
}

/// Looks at all the code of an operand, since the path has left out the runs
/// that an earlier one ended.
bool mayShow(Machine &M, const CallBase &Begin) {
  SetVector<const Instruction *> Seen;
  Seen.insert(Begin.getNextNode());
  for (size_t K = 0; K < Seen.size(); ++K) {
    const Instruction &I = *Seen[K];
    if (const auto *Site = dyn_cast<CallBase>(&I)) {
      const Function *Callee = Site->getCalledFunction();
      if (Callee && Callee->getName() == OperandEndMarker &&
          equal(Site->args(), Begin.args()))
        continue;
      if (!Callee || isThrowOrExit(I) || remembered(M, namesRelease, *Callee))
        return true;
    }
    if (!I.isTerminator())
      Seen.insert(I.getNextNode());
    else
      for (const BasicBlock *Next : successors(&I))
        if (!Next->isLandingPad())
          Seen.insert(&Next->front());
  }
  return false;
}

bool beginOperand(Machine &M, Call &C) {
  Operand New = operandOf(M, C);
  std::vector<Operand> &All = M.Now.Operands;
  if (any_of(All, [&](const Operand &Old) {
        return areSiblings(Old, New) && Old.Index == New.Index;
      }))
    erase_if(All, [&](const Operand &Old) { return areSiblings(Old, New); });
  if (C.Site && !M.isInLibrary() &&
      any_of(All,
             [&](const Operand &Old) {
               return areSiblings(Old, New) && Old.Used->MayStop;
             }) &&
      mayShow(M, *C.Site))
    refuse("one operand here may end the function or never return, and another "
           "releases data, and the compiler may evaluate them in either order; "
           "give each a statement of its own");
  New.Used = std::make_shared<Footprint>(Footprint{M.numObjects()});
  All.push_back(std::move(New));
  return true;
}

bool conflict(Machine &M, const Footprint &A, const Footprint &B) {
  std::set<Region> Mine(A.Accesses.begin(), A.Accesses.end());
  M.spend(int64_t(A.Accesses.size() + B.Accesses.size()) / 8);
  for (const Region &Theirs : B.Accesses)
    for (auto It = Mine.lower_bound({Theirs.Object, -Endless, -Endless});
         It != Mine.end() && It->Object == Theirs.Object; ++It)
      if ((It->IsWritable || Theirs.IsWritable) && It->Begin < Theirs.End &&
          Theirs.Begin < It->End)
        return true;
  return false;
}

bool endOperand(Machine &M, Call &C) {
  Operand Ended = operandOf(M, C);
  bool Conflicts = false;
  for (Operand &Own : M.Now.Operands) {
    if (!areSiblings(Own, Ended) || Own.Index != Ended.Index)
      continue;
    Own.IsOpen = false;
    Own.Used->HasEnded = true;
    for (const Operand &Other : M.Now.Operands)
      Conflicts |= areSiblings(Own, Other) && Own.Index != Other.Index &&
                   conflict(M, *Own.Used, *Other.Used);
  }
  if (Conflicts)
    refuse(
        "one operand here changes memory that another uses, and the compiler "
        "may evaluate them in either order; give each a statement of its own");
  return true;
}

constexpr CallModel Models[] = {
    {OperandBeginMarker, "vii", beginOperand},
    {OperandEndMarker, "vii", endOperand},
};

} // namespace

CallModels operandModels() { return Models; }

} // namespace checkdp::lower
