#include "pass/lower/boundary/Stops.h"
#include "pass/lower/evaluate/CallGraph.h"
#include "pass/spec/Functions.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// Each of these may succeed and may fail.
constexpr StringLiteral InputAndOutput[] = {
    "printf", "fprintf", "dprintf", "vprintf", "vfprintf", "puts",   "fputs",
    "putc",   "fputc",   "putchar", "fwrite",  "fflush",   "ferror", "fopen",
    "fclose", "open",    "write",   "close",   "fsync",    "send"};

/// The call whose result `V` is, through casts and variables that are set once.
const CallBase *producerOf(const Value *V) {
  if (const auto *Cast = dyn_cast<CastInst>(V))
    return producerOf(Cast->getOperand(0));
  const auto *Read = dyn_cast<LoadInst>(V);
  if (!Read || !isa<AllocaInst>(Read->getPointerOperand()))
    return dyn_cast<CallBase>(V);
  const Value *Variable = Read->getPointerOperand();
  SmallVector<const User *> Writes(Variable->users());
  erase_if(Writes, IsaPred<LoadInst>);
  const auto *Write =
      Writes.size() == 1 ? dyn_cast<StoreInst>(Writes.front()) : nullptr;
  return Write && Write->getPointerOperand() == Variable
             ? dyn_cast<CallBase>(Write->getValueOperand())
             : nullptr;
}

/// Whether the branch tests if a call to the outside has failed.
bool testsForFailure(const Instruction &Last,
                     DenseSet<const CallBase *> &Tested) {
  const auto *Branch = dyn_cast<BranchInst>(&Last);
  if (!Branch || !Branch->isConditional())
    return false;
  const auto *Test = dyn_cast<ICmpInst>(Branch->getCondition());
  const CallBase *Site =
      producerOf(Test ? Test->getOperand(0) : Branch->getCondition());
  // A second test of one result is no longer free to go either way.
  const Function *F =
      Site && Tested.insert(Site).second ? Site->getCalledFunction() : nullptr;

  if (!F || !F->isDeclaration() || keptBodyOf(*F) ||
      (isSystemFunction(*F)
           ? !is_contained(InputAndOutput, F->getName())
           : F->onlyReadsMemory() || !F->hasFnAttribute(NameAttribute)))
    return false;
  const auto *Mark = Test ? dyn_cast<Constant>(Test->getOperand(1)) : nullptr;
  if (Mark && (Mark->isNullValue() || Mark->isAllOnesValue()))
    return !Test->isUnsigned();
  // These two return how much they have written.
  return !Test || (Test->isEquality() && F->getName().ends_with("write"));
}

bool mayStopAt(Machine &M, const Instruction &I) {
  const auto *Site = dyn_cast<CallBase>(&I);
  if (!Site)
    return isa<UnreachableInst, ResumeInst>(I);
  return Site->doesNotReturn() || !Site->getCalledFunction() ||
         any_of(Site->operand_values(), [&](const Value *Operand) {
           const auto *F = dyn_cast<Function>(Operand);
           return F && mayNotReturn(M, *F);
         });
}

} // namespace

bool mayBeSpared(Machine &M, const Function &Body) {
  // From these blocks the outside cannot be sure to avoid a stop.
  DenseSet<const BasicBlock *> AtRisk;
  DenseSet<const BasicBlock *> Free; // The outside chooses where these lead.
  DenseSet<const CallBase *> Tested;
  auto IsAtRisk = [&](const BasicBlock *B) { return AtRisk.contains(B); };
  auto LeadsToRisk = [&](const BasicBlock &B) {
    if (const auto *Call = dyn_cast<InvokeInst>(B.getTerminator()))
      return IsAtRisk(Call->getNormalDest());
    return Free.contains(&B) ? all_of(successors(&B), IsAtRisk)
                             : any_of(successors(&B), IsAtRisk);
  };
  for (const BasicBlock &B : Body) {
    if (any_of(B, [&](const Instruction &I) { return mayStopAt(M, I); }))
      AtRisk.insert(&B);
    if (testsForFailure(*B.getTerminator(), Tested))
      Free.insert(&B);
  }

  for (size_t Before = 0; std::exchange(Before, AtRisk.size()) < AtRisk.size();)
    for (const BasicBlock &B : reverse(Body))
      if (LeadsToRisk(B))
        AtRisk.insert(&B);
  return !Body.empty() && !IsAtRisk(&Body.getEntryBlock());
}

} // namespace checkdp::lower
