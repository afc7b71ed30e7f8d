// Edits whole functions and globals of the private module.

#include "annotate/frontend/ir/Tidy.h"
#include "pass/spec/Functions.h"
#include "pass/spec/Spec.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace checkdp {
namespace {

void replaceFunction(Function &Original, Function &Replacement) {
  Replacement.takeName(&Original);
  Original.replaceAllUsesWith(&Replacement);
  Original.eraseFromParent();
}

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

void replaceTemporary(CallBase &Maker, Value &Storage) {
  assert(Maker.hasStructRetAttr());
  auto *Temporary = cast<AllocaInst>(Maker.getArgOperand(0));
  Temporary->replaceAllUsesWith(&Storage);
  Temporary->eraseFromParent();
}

} // namespace

void passInPlace(Function &Entry, bool Result) {
  CallBase *Last = nullptr;
  for (Instruction &I : make_early_inc_range(instructions(Entry))) {
    auto *Call = dyn_cast<CallBase>(&I);
    if (!Call || !Call->hasStructRetAttr())
      continue;
    if (Call->getCalledOperand()->getName() != InPlaceMarker) {
      Last = Call;
      continue;
    }
    replaceTemporary(*Call, *Call->getArgOperand(1));
    Call->eraseFromParent();
  }
  if (Result)
    replaceTemporary(*Last, *Entry.getArg(Entry.arg_size() - 1));
}

void finishEntry(Function &Entry, const std::string &Claimed,
                 ArrayRef<unsigned> DirectPointers) {
  Entry.setName("checkdp.entry." + Claimed);
  Entry.setComdat(nullptr);
  Entry.setLinkage(GlobalValue::ExternalLinkage);
  Entry.setAttributes({});
  for (const unsigned Index : DirectPointers) {
    Argument *Storage = Entry.getArg(Index);
    auto *Pointer =
        new LoadInst(Storage->getType(), Storage, Storage->getName() + ".ptr",
                     Entry.getEntryBlock().getFirstNonPHIOrDbgOrAlloca());
    Storage->replaceUsesWithIf(
        Pointer, [&](const Use &U) { return U.getUser() != Pointer; });
  }
}

void installSampler(Function &Original, Function &Body) {
  replaceFunction(Original, Body);
  Body.addFnAttr(SamplerAttribute);
}

void installRelease(Function &Original, Function &Body,
                    const ReleaseFacts &Facts) {
  LLVMContext &Context = Body.getContext();
  // The stand-in is empty, but the real function may throw.
  if (!Original.doesNotThrow())
    Body.removeFnAttr(Attribute::NoUnwind);
  for (Argument &Parameter : Body.args()) {
    // This tells a scalar from a struct that is passed in registers.
    if (!Parameter.getName().contains(".coerce"))
      Parameter.addAttr(Attribute::NoUndef);
    if (is_contained(Facts.Unsigned, Parameter.getName()))
      Parameter.addAttr(Attribute::get(Context, UnsignedAttribute));
    if (auto Size = Facts.PointeeSizes.find(Parameter.getName().str());
        Size != Facts.PointeeSizes.end())
      Parameter.addAttr(
          Attribute::get(Context, PointeeAttribute, itostr(Size->second)));
  }
  Body.deleteBody();
  Body.setComdat(nullptr);
  Body.addFnAttr(ReleaseAttribute, Facts.Name);
  if (!Facts.Uses.empty()) {
    Body.addFnAttr(UsesAttribute, join(Facts.Uses, "\n"));
    Body.addFnAttr(AssignsAttribute, join(Facts.Assigns, "\n"));
  }
  if (Facts.Writes)
    Body.addFnAttr(WritesAttribute);
  if (!Facts.KeepsBody || Original.isDeclaration()) {
    replaceFunction(Original, Body);
    return;
  }
  Body.takeName(&Original);
  Original.replaceUsesWithIf(
      &Body, [](const Use &U) { return !isa<BlockAddress>(U.getUser()); });
  Original.setName(Body.getName() + ".body");
  Original.setComdat(nullptr);
  Original.setLinkage(GlobalValue::InternalLinkage);
  Body.addFnAttr(BodyAttribute, Original.getName());
}

DenseSet<const Constant *> reachableFrom(ArrayRef<Function *> Roots) {
  DenseSet<const Constant *> Seen(Roots.begin(), Roots.end());
  std::vector<const Constant *> Pending(Roots.begin(), Roots.end());
  auto AddOperands = [&](const User &U) {
    for (const Value *Operand : U.operand_values())
      if (const auto *C = dyn_cast_or_null<Constant>(Operand))
        if (Seen.insert(C).second)
          Pending.push_back(C);
  };
  while (!Pending.empty()) {
    const Constant *Next = Pending.back();
    Pending.pop_back();
    AddOperands(*Next);
    const auto *F = dyn_cast<Function>(Next);
    if (!F)
      continue;
    for (const Instruction &I : instructions(*F))
      AddOperands(I);
    if (const Function *Body = keptBodyOf(*F); Body && Seen.insert(Body).second)
      Pending.push_back(Body);
  }
  return Seen;
}

void keepReachable(Module &M, ArrayRef<Function *> Roots) {
  const DenseSet<const Constant *> Kept = reachableFrom(Roots);
  std::vector<GlobalValue *> Dropped;
  for (GlobalValue &Global : M.global_values())
    if (!Kept.contains(&Global))
      Dropped.push_back(&Global);
  for (GlobalValue *Global : Dropped)
    if (auto *F = dyn_cast<Function>(Global))
      F->dropAllReferences();
  for (GlobalValue *Global : Dropped) {
    Global->replaceAllUsesWith(PoisonValue::get(Global->getType()));
    Global->eraseFromParent();
  }
  M.setModuleInlineAsm("");
  // A static that is declared but has no known definition is not valid IR.
  for (GlobalObject &Global : M.global_objects())
    if (Global.isDeclaration() && !Global.hasExternalWeakLinkage())
      Global.setLinkage(GlobalValue::ExternalLinkage);
}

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
