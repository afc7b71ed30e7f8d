#include "pass/lower/boundary/Stops.h"
#include "pass/lower/evaluate/CallGraph.h"
#include "pass/spec/Functions.h"
#include "llvm/IR/ConstantRange.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// What a function of the C library returns when it succeeds.
enum class Success { Zero, NotNegative, NotNull, ItsCount };

constexpr std::pair<StringLiteral, Success> InputAndOutput[] = {
    {"printf", Success::NotNegative},   {"fprintf", Success::NotNegative},
    {"dprintf", Success::NotNegative},  {"vprintf", Success::NotNegative},
    {"vfprintf", Success::NotNegative}, {"puts", Success::NotNegative},
    {"fputs", Success::NotNegative},    {"putc", Success::NotNegative},
    {"fputc", Success::NotNegative},    {"putchar", Success::NotNegative},
    {"open", Success::NotNegative},     {"fflush", Success::Zero},
    {"ferror", Success::Zero},          {"fclose", Success::Zero},
    {"close", Success::Zero},           {"fsync", Success::Zero},
    {"fopen", Success::NotNull},        {"fwrite", Success::ItsCount},
    {"write", Success::ItsCount},       {"send", Success::ItsCount}};

/// The operands of `fwrite`, `write` and `send` that say how much to write.
constexpr unsigned SizeOperand = 1, CountOperand = 2;

/// What `V` was set to, if it is a variable that is set once.
const Value *originOf(const Value *V) {
  const auto *Read = dyn_cast<LoadInst>(V);
  if (!Read || !isa<AllocaInst>(Read->getPointerOperand()))
    return V;
  const Value *Variable = Read->getPointerOperand();
  SmallVector<const User *> Writes(Variable->users());
  erase_if(Writes, IsaPred<LoadInst>);
  const auto *Write =
      Writes.size() == 1 ? dyn_cast<StoreInst>(Writes.front()) : nullptr;
  return Write && Write->getPointerOperand() == Variable &&
                 Write->getValueOperand()->getType() == V->getType()
             ? Write->getValueOperand()
             : V;
}

/// The function with no body whose result `V` is.
const Function *producerOf(const Value *V) {
  const auto *Site = dyn_cast<CallBase>(V);
  const Function *F = Site ? Site->getCalledFunction() : nullptr;
  return F && F->isDeclaration() && !keptBodyOf(*F) ? F : nullptr;
}

std::optional<Success> successOf(const Value *V) {
  if (const Function *F = producerOf(V); F && isSystemFunction(*F))
    for (auto [Name, Result] : InputAndOutput)
      if (F->getName() == Name)
        return Result;
  return std::nullopt;
}

/// What `V` is when all input and output succeeds. It may be `V` itself.
const Value *valueOnSuccess(const Value *V) {
  V = originOf(V);
  if (successOf(V) != Success::ItsCount)
    return V;
  const auto *Site = cast<CallBase>(V);
  const auto *Size = dyn_cast<ConstantInt>(Site->getArgOperand(SizeOperand));
  // `fwrite` gives zero for elements of no size.
  if (producerOf(V)->getName() == "fwrite" && (!Size || Size->isZero()))
    return V;
  return originOf(Site->getArgOperand(CountOperand));
}

/// The values that `V` may have when all input and output succeeds.
ConstantRange rangeOnSuccess(const Value *V) {
  // Of a pointer, only whether it is null is kept.
  unsigned Width =
      V->getType()->isIntegerTy() ? V->getType()->getIntegerBitWidth() : 2;
  std::optional<Success> Result = successOf(originOf(V));
  V = valueOnSuccess(V);
  APInt Zero(Width, 0);
  if (const auto *Number = dyn_cast<ConstantInt>(V))
    return Number->getValue();
  if (isa<ConstantPointerNull>(V) || Result == Success::Zero)
    return Zero;
  if (Result == Success::NotNull)
    return ConstantRange(Zero).inverse();
  if (Result)
    return {Zero, APInt::getSignedMinValue(Width)};
  // Only a cast of a call is followed, so that this cannot go in a circle.
  if (const auto *Cast = dyn_cast<CastInst>(V);
      Cast && Cast->isIntegerCast() && successOf(originOf(Cast->getOperand(0))))
    return rangeOnSuccess(Cast->getOperand(0)).castOp(Cast->getOpcode(), Width);
  return ConstantRange::getFull(Width);
}

/// How the test comes out when all input and output succeeds, if that is sure.
std::optional<bool> outcomeOnSuccess(const ICmpInst &Test) {
  const Value *Left = Test.getOperand(0), *Right = Test.getOperand(1);
  if (!Left->getType()->isIntOrPtrTy())
    return std::nullopt;
  if (valueOnSuccess(Left) == valueOnSuccess(Right))
    return Test.isTrueWhenEqual();
  for (bool Outcome : {true, false})
    if (rangeOnSuccess(Left).icmp(Outcome ? Test.getPredicate()
                                          : Test.getInversePredicate(),
                                  rangeOnSuccess(Right)))
      return Outcome;
  return std::nullopt;
}

/// Whether the condition is the first test of what the user's code in another
/// file returns, and some results pass it while others do not.
bool isChosenOutside(const Value *Condition, DenseSet<const Value *> &Tested) {
  const auto *Test = dyn_cast<ICmpInst>(Condition);
  const Value *Result = originOf(Test ? Test->getOperand(0) : Condition);
  const Function *F = producerOf(Result);
  if (!F || isSystemFunction(*F) || F->onlyReadsMemory() ||
      !F->hasFnAttribute(NameAttribute) || !Tested.insert(Result).second)
    return false;
  const auto *Mark = Test ? dyn_cast<Constant>(Test->getOperand(1)) : nullptr;
  return !Test || (Mark && !Test->isUnsigned() &&
                   (Mark->isNullValue() || Mark->isAllOnesValue()));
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
  // The successors among which the outside can choose.
  DenseMap<const BasicBlock *, SmallVector<const BasicBlock *, 2>> Choices;
  DenseSet<const Value *> Tested;
  auto IsAtRisk = [&](const BasicBlock *B) { return AtRisk.contains(B); };
  auto LeadsToRisk = [&](const BasicBlock &B) {
    return Choices.contains(&B) ? all_of(Choices[&B], IsAtRisk)
                                : any_of(successors(&B), IsAtRisk);
  };
  for (const BasicBlock &B : Body) {
    if (any_of(B, [&](const Instruction &I) { return mayStopAt(M, I); }))
      AtRisk.insert(&B);
    if (const auto *Call = dyn_cast<InvokeInst>(B.getTerminator()))
      Choices[&B] = {Call->getNormalDest()};
    const auto *Branch = dyn_cast<BranchInst>(B.getTerminator());
    if (!Branch || !Branch->isConditional())
      continue;
    const auto *Test = dyn_cast<ICmpInst>(Branch->getCondition());
    if (isChosenOutside(Branch->getCondition(), Tested))
      append_range(Choices[&B], successors(&B));
    else if (std::optional<bool> Holds =
                 Test ? outcomeOnSuccess(*Test) : std::nullopt)
      Choices[&B] = {Branch->getSuccessor(*Holds ? 0 : 1)};
  }

  for (size_t Before = 0; std::exchange(Before, AtRisk.size()) < AtRisk.size();)
    for (const BasicBlock &B : reverse(Body))
      if (LeadsToRisk(B))
        AtRisk.insert(&B);
  return !Body.empty() && !IsAtRisk(&Body.getEntryBlock());
}

} // namespace checkdp::lower
