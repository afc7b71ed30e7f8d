#include "annotate/frontend/ir/PlainCalls.h"
#include "pass/spec/Spec.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace checkdp {
namespace {

/// A checking function is the plain one with more arguments in a row.
struct CheckingFunction {
  StringRef Plain;
  unsigned FirstExtra, NumExtra;
};

constexpr CheckingFunction CheckingFunctions[] = {
    {"printf", 0, 1},  {"fprintf", 1, 1},  {"dprintf", 1, 1},
    {"vprintf", 0, 1}, {"vfprintf", 1, 1}, {"wprintf", 0, 1},
    {"sprintf", 1, 2}, {"snprintf", 2, 2}, {"fwprintf", 1, 1},
    {"syslog", 1, 1},  {"asprintf", 1, 1}};

void callPlain(CallInst &Call, const CheckingFunction &Checking) {
  auto DropExtra = [&](auto &List) {
    const auto First = List.begin() + Checking.FirstExtra;
    List.erase(First, First + Checking.NumExtra);
  };
  SmallVector<Type *> Parameters(Call.getFunctionType()->params());
  SmallVector<Value *> Arguments(Call.args());
  if (Parameters.size() < Checking.FirstExtra + Checking.NumExtra)
    return;
  DropExtra(Parameters);
  DropExtra(Arguments);
  const FunctionCallee Plain = Call.getModule()->getOrInsertFunction(
      Checking.Plain, FunctionType::get(Call.getType(), Parameters,
                                        Call.getFunctionType()->isVarArg()));
  auto *Replacement =
      CallInst::Create(Plain, Arguments, "", Call.getIterator());
  Replacement->setDebugLoc(Call.getDebugLoc());
  Replacement->takeName(&Call);
  Call.replaceAllUsesWith(Replacement);
  Call.eraseFromParent();
}

/// The direct calls of a function that the module only declares.
SmallVector<CallInst *> libraryCalls(Module &M, const Twine &Name) {
  SmallVector<CallInst *> Calls;
  Function *F = M.getFunction(Name.str());
  if (F && F->isDeclaration() && !F->hasFnAttribute(ReleaseAttribute))
    for (User *U : F->users())
      if (auto *Call = dyn_cast<CallInst>(U);
          Call && Call->getCalledFunction() == F)
        Calls.push_back(Call);
  return Calls;
}

void useIntrinsic(CallInst &Call, StringRef Name) {
  const bool Sets = Name == "memset";
  if (Call.arg_size() != 3)
    return;
  Value *To = Call.getArgOperand(0);
  Value *From = Call.getArgOperand(1);
  Value *Size = Call.getArgOperand(2);
  if (!To->getType()->isPointerTy() || Call.getType() != To->getType() ||
      !Size->getType()->isIntegerTy() ||
      !(Sets ? From->getType()->isIntegerTy() : From->getType()->isPointerTy()))
    return;
  IRBuilder<> B(&Call);
  if (Sets)
    B.CreateMemSet(To, B.CreateZExtOrTrunc(From, B.getInt8Ty()), Size, {});
  else if (Name == "memcpy")
    B.CreateMemCpy(To, {}, From, {}, Size);
  else
    B.CreateMemMove(To, {}, From, {}, Size);
  Call.replaceAllUsesWith(To);
  Call.eraseFromParent();
}

} // namespace

void undoFortification(Module &M) {
  // Clang calls `memcpy.inline` where a header wraps the builtin.
  for (Function &Wrapper : make_early_inc_range(M)) {
    StringRef Name = Wrapper.getName();
    if (!Wrapper.isDeclaration() || !Name.consume_back(".inline"))
      continue;
    Wrapper.replaceAllUsesWith(
        M.getOrInsertFunction(Name, Wrapper.getFunctionType()).getCallee());
    Wrapper.eraseFromParent();
  }
  for (const CheckingFunction &Checking : CheckingFunctions)
    for (CallInst *Call : libraryCalls(M, "__" + Checking.Plain + "_chk"))
      callPlain(*Call, Checking);
}

void dropUnknownMarkers(Module &M) {
  for (CallInst *Call : libraryCalls(M, UnknownMarker)) {
    Call->replaceAllUsesWith(new FreezeInst(
        Constant::getNullValue(Call->getType()), "", Call->getIterator()));
    Call->eraseFromParent();
  }
}

void useMemoryIntrinsics(Module &M) {
  for (const StringRef Name : {"memcpy", "memmove", "memset"})
    for (CallInst *Call : libraryCalls(M, Name))
      useIntrinsic(*Call, Name);
}

} // namespace checkdp
