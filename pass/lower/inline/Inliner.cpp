// Inlines by copying instructions one at a time. LLVM's inliner simplifies as
// it copies, which would round constants and exploit undefined behaviour.

#include "pass/lower/inline/InlinedFunction.h"
#include "pass/spec/Spec.h"

#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Demangle/Demangle.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace checkdp {
namespace {

constexpr unsigned MaxDepth = 200;
constexpr unsigned MaxInstructions = 200000;

bool isSystemHeader(const DIFile &File) {
  SmallString<128> Path(File.getFilename());
  if (!sys::path::is_absolute(Path)) {
    Path = File.getDirectory();
    sys::path::append(Path, File.getFilename());
  }
  sys::path::remove_dots(Path, /*remove_dot_dot=*/true);
  return Path.starts_with("/usr/include/") ||
         Path.str().contains("/include/c++/") ||
         Path.str().contains("/lib/clang/");
}

bool isUserCode(const Function &F) {
  const DISubprogram *Info = F.getSubprogram();
  return Info && Info->getFile() && !F.hasFnAttribute(SamplerAttribute) &&
         !isSystemHeader(*Info->getFile());
}

/// For a load of a pointer variable, the store that is sure to have set it.
const StoreInst *onlyStoreFor(const Instruction &I) {
  if (!isa<LoadInst>(I) || I.isVolatile() || !I.getType()->isPointerTy() ||
      !isa<AllocaInst>(I.getOperand(0)))
    return nullptr;
  const StoreInst *Only = nullptr;
  for (const User *U : I.getOperand(0)->users()) {
    const auto *Store = dyn_cast<StoreInst>(U);
    if (Store && !Only && Store->getValueOperand() != I.getOperand(0))
      Only = Store;
    else if (!isa<LoadInst>(U))
      return nullptr;
  }
  return Only && Only->getParent()->isEntryBlock() &&
                 (I.getParent() != Only->getParent() || Only->comesBefore(&I))
             ? Only
             : nullptr;
}

/// One activation of a function.
struct Frame {
  bool IsUserCode = false;
  DebugLoc Caller;
  DenseMap<const Value *, Value *> Copies;
  /// A block is split at each call; this is its last part.
  DenseMap<const BasicBlock *, BasicBlock *> Ends;
  SmallVector<std::pair<Value *, BasicBlock *>, 1> Returns;
  BasicBlock *Exit = nullptr;
};

class Inliner {
public:
  Inliner(InlinedFunction &Inlined, Refusal &Faults)
      : Inlined(Inlined), Faults(Faults) {}

  void run(const Function &Entry) {
    Prologue = Current = newBlock();
    Current = newBlock();
    BranchInst::Create(Current, Prologue);
    SmallVector<Value *> Arguments(make_pointer_range(Inlined.Body->args()));
    expand(Entry, Arguments, {});
    ReturnInst::Create(Entry.getContext(), Current);
  }

private:
  BasicBlock *newBlock() {
    return BasicBlock::Create(Inlined.Body->getContext(), "", Inlined.Body);
  }

  Instruction *append(Instruction *I, const DebugLoc &Where) {
    I->insertInto(Current, Current->end());
    I->setDebugLoc(Where);
    return I;
  }

  void beginLife(AllocaInst &Variable, const DebugLoc &Where) {
    Value *Unset = append(
        new FreezeInst(PoisonValue::get(Variable.getAllocatedType())), Where);
    append(new StoreInst(Unset, &Variable, false, Variable.getAlign()), Where);
  }

  Value *copyOf(Value *V, Frame &Call) {
    if (!isa<Instruction, Argument, BasicBlock>(V))
      return V;
    Value *&Copy = Call.Copies[V];
    if (!Copy)
      Copy = isa<BasicBlock>(V)
                 ? static_cast<Value *>(newBlock())
                 : static_cast<Value *>(PoisonValue::get(V->getType()));
    return Copy;
  }

  /// Leaves `Current` after the call, and gives its result.
  Value *expand(const Function &F, ArrayRef<Value *> Arguments,
                const DebugLoc &Caller) {
    Frame Call;
    Call.IsUserCode = isUserCode(F);
    Call.Caller = Caller;
    for (const Argument &A : F.args())
      Call.Copies[&A] = A.hasByValAttr()
                            ? passByValue(Arguments[A.getArgNo()],
                                          A.getParamByValType(), Caller)
                            : Arguments[A.getArgNo()];
    Call.Copies[&F.getEntryBlock()] = Current;
    Call.Exit = newBlock();
    Active.push_back(&F);
    for (const BasicBlock *B : ReversePostOrderTraversal(&F))
      // Nothing throws, so no branch has asked for a landing pad's copy.
      if (Value *Copy = Call.Copies.lookup(B); Copy && !Faults.failed())
        copyBlock(*B, cast<BasicBlock>(Copy), Call);
    Active.pop_back();
    connectPhis(F, Call);
    enter(Call.Exit);
    return resultOf(F, Call);
  }

  Value *passByValue(Value *Address, Type *T, const DebugLoc &Where) {
    auto *Copy =
        new AllocaInst(T, 0, "", Prologue->getTerminator()->getIterator());
    Value *Contents =
        append(new LoadInst(T, Address, "", false, Align()), Where);
    append(new StoreInst(Contents, Copy, false, Align()), Where);
    return Copy;
  }

  /// Keeps the blocks in the order of the source.
  void enter(BasicBlock *B) {
    if (B != Current)
      B->moveAfter(Current);
    Current = B;
  }

  Value *resultOf(const Function &F, const Frame &Call) {
    if (F.getReturnType()->isVoidTy())
      return nullptr;
    if (Call.Returns.empty())
      return PoisonValue::get(F.getReturnType());
    if (Call.Returns.size() == 1)
      return Call.Returns.front().first;
    PHINode *Phi = PHINode::Create(F.getReturnType(), 2, "", Current);
    for (auto [Result, From] : Call.Returns)
      Phi->addIncoming(Result, From);
    return Phi;
  }

  void connectPhis(const Function &F, Frame &Call) {
    for (const BasicBlock &B : F)
      for (const PHINode &Phi : B.phis())
        if (auto *Copy = dyn_cast_or_null<PHINode>(Call.Copies.lookup(&Phi)))
          for (const Use &In : Phi.incoming_values())
            if (BasicBlock *From = Call.Ends.lookup(Phi.getIncomingBlock(In)))
              Copy->addIncoming(copyOf(In, Call), From);
  }

  void copyBlock(const BasicBlock &B, BasicBlock *Copy, Frame &Call) {
    enter(Copy);
    for (const Instruction &I : B) {
      DebugLoc Where = I.getDebugLoc();
      if (!Call.IsUserCode || !Where || !Where.getLine())
        Where = Call.IsUserCode ? DebugLoc() : Call.Caller;
      for (const DbgVariableRecord &R : filterDbgVars(I.getDbgRecordRange()))
        if (R.getType() == DbgVariableRecord::LocationType::Declare)
          declare(R.getAddress(), *R.getVariable(), R.getDebugLoc(), Call);
      if (const auto *D = dyn_cast<DbgDeclareInst>(&I))
        declare(D->getAddress(), *D->getVariable(), Where, Call);
      else if (!I.isDebugOrPseudoInst() && !I.isLifetimeStartOrEnd())
        Call.Copies[&I] = copyInstruction(I, Where, Call);
      if (Faults.failed())
        return;
    }
    Call.Ends[&B] = Current;
  }

  void declare(Value *Address, const DILocalVariable &Info,
               const DebugLoc &Where, Frame &Call) {
    auto *Variable = dyn_cast_or_null<AllocaInst>(Call.Copies.lookup(Address));
    if (!Variable)
      return;
    bool IsNamed = Call.IsUserCode && !Info.isArtificial();
    bool IsNew =
        Inlined.Variables
            .try_emplace(Variable, SourceVariable{IsNamed ? Info.getName() : "",
                                                  Info.getType()})
            .second;
    // A declaration in a loop forgets the last iteration's value. The other
    // kinds of variable are declared after they are given a value.
    if (IsNew && IsNamed && !Info.isParameter() && isa<AllocaInst>(Address))
      beginLife(*Variable, Where);
  }

  Value *copyInstruction(const Instruction &I, const DebugLoc &Where,
                         Frame &Call) {
    if (++Size > MaxInstructions)
      Faults.refuse("the function has more than " + Twine(MaxInstructions) +
                    " instructions once its calls are inlined; check a "
                    "smaller part of it");
    if (const StoreInst *Only = onlyStoreFor(I))
      if (auto *Known = dyn_cast<Function>(copyOf(Only->getOperand(0), Call)))
        return Known;
    if (isa<PHINode>(I))
      return append(PHINode::Create(I.getType(), 2), Where);
    if (isa<CallInst, InvokeInst>(I))
      return copyCall(cast<CallBase>(I), Where, Call);
    if (const auto *Return = dyn_cast<ReturnInst>(&I)) {
      if (Value *Result = Return->getReturnValue())
        Call.Returns.emplace_back(copyOf(Result, Call), Current);
      return append(BranchInst::Create(Call.Exit), Where);
    }
    Instruction *Copy = append(I.clone(), Where);
    for (Use &Operand : Copy->operands())
      Operand = copyOf(Operand, Call);
    if (auto *Variable = dyn_cast<AllocaInst>(Copy)) {
      if (!Variable->isArrayAllocation() && I.getParent()->isEntryBlock())
        Variable->moveBefore(*Prologue,
                             Prologue->getTerminator()->getIterator());
      beginLife(*Variable, Where);
    }
    return Copy;
  }

  Value *copyCall(const CallBase &Site, const DebugLoc &Where, Frame &Call) {
    SmallVector<Value *> Arguments;
    for (Value *V : Site.args())
      Arguments.push_back(copyOf(V, Call));
    Value *Callee = copyOf(Site.getCalledOperand(), Call);
    auto *Copy = CallInst::Create(Site.getFunctionType(), Callee, Arguments);
    Copy->setAttributes(Site.getAttributes());
    Value *Result = append(Copy, Where);
    const auto *F = dyn_cast<Function>(Callee->stripPointerCastsAndAliases());
    if (F && !F->isDeclaration() && canInline(*F, *Copy)) {
      Copy->eraseFromParent();
      Result = expand(*F, Arguments, Where);
    }
    if (const auto *Invoke = dyn_cast<InvokeInst>(&Site))
      append(BranchInst::Create(
                 cast<BasicBlock>(copyOf(Invoke->getNormalDest(), Call))),
             Where);
    return Result;
  }

  bool canInline(const Function &F, const CallInst &Site) {
    auto Refuse = [&](const Twine &Reason) {
      Faults.moveTo(sourceLocation(Site));
      Faults.refuse("'" + sourceName(F) + "' " + Reason);
    };
    if (is_contained(Active, &F))
      Refuse("is recursive, and recursion cannot be modelled; write it as a "
             "loop");
    else if (Active.size() > MaxDepth)
      Refuse("is more than " + Twine(MaxDepth) +
             " calls deep; flatten the chain of helpers");
    else if (F.isVarArg())
      Refuse("takes a variable number of arguments, which cannot be modelled; "
             "give it fixed parameters, or mark it DP_RELEASE if it prints");
    else if (cast<GlobalValue>(Site.getCalledOperand()->stripPointerCasts())
                 ->isInterposable() &&
             !F.hasFnAttribute(SamplerAttribute))
      Refuse("has a weak definition, which the linker may replace; make it an "
             "ordinary one");
    else if (!argumentsMatch(F, Site))
      Refuse("is called with arguments that do not match its definition; give "
             "it a prototype");
    return !Faults.failed();
  }

  static bool argumentsMatch(const Function &F, const CallInst &Site) {
    return F.getReturnType() == Site.getType() &&
           F.arg_size() == Site.arg_size() &&
           all_of(F.args(), [&](const Argument &A) {
             return A.getType() == Site.getArgOperand(A.getArgNo())->getType();
           });
  }

  InlinedFunction &Inlined;
  Refusal &Faults;
  BasicBlock *Prologue = nullptr, *Current = nullptr;
  SmallVector<const Function *> Active;
  unsigned Size = 0;
};

} // namespace

InlinedFunction inlineCalls(const Function &Entry, Refusal &Faults) {
  InlinedFunction Inlined;
  Inlined.Scratch = std::make_unique<Module>("flat", Entry.getContext());
  Inlined.Scratch->setDataLayout(Entry.getParent()->getDataLayout());
  Inlined.Body = Function::Create(
      FunctionType::get(Type::getVoidTy(Entry.getContext()),
                        Entry.getFunctionType()->params(), false),
      Function::ExternalLinkage, "flat", *Inlined.Scratch);
  Inliner(Inlined, Faults).run(Entry);
  return Inlined;
}

Location sourceLocation(const Instruction &I) {
  const DILocation *Where = I.getDebugLoc().get();
  if (!Where)
    return {};
  return {Where->getFilename().str(), Where->getLine(), Where->getColumn()};
}

std::string sourceName(const Function &F) {
  std::string Name = demangle(F.getName());
  size_t Parameters = Name.rfind('(');
  return Parameters ? Name.substr(0, Parameters) : Name;
}

} // namespace checkdp
