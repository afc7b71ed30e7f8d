#include "pass/normalize/Simplify.h"
#include "pass/ir/Folder.h"
#include "pass/normalize/Limits.h"
#include "pass/normalize/Ranges.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp {
namespace {

/// Simplifies each operation, or reuses an equal one that dominates it.
bool foldOperations(Function &F) {
  DominatorTree Dominators(F);
  DenseMap<hash_code, SmallVector<Instruction *, 1>> Seen;
  bool Changed = false;
  for (BasicBlock *B : ReversePostOrderTraversal(&F))
    for (Instruction &I : make_early_inc_range(*B)) {
      if (I.isTerminator() || isa<PHINode>(I))
        continue;
      Operation O = decode(&I);
      if (!isPure(O.Code))
        continue;
      IntRange Fits = assumedRangeOf(&I);
      Value *Better = Folder(&I).simplify(O, Fits).value_or(nullptr);
      auto &Earlier = Seen[hash_combine(
          Fits.id(), hash_combine_range(I.value_op_begin(), I.value_op_end()))];
      for (Instruction *Twin : Earlier)
        if (!Better && Twin->isIdenticalTo(&I) &&
            Dominators.dominates(Twin->getParent(), B))
          Better = Twin;
      if (Better)
        replaceValue(I, Better);
      else
        Earlier.push_back(&I);
      Changed |= Better != nullptr;
    }
  return Changed;
}

/// Removes the phis that, through any cycle of phis, merge one value.
bool removeTrivialPhis(Function &F) {
  std::vector<PHINode *> Phis;
  for (BasicBlock *B : ReversePostOrderTraversal(&F))
    append_range(Phis, make_pointer_range(B->phis()));
  // Null until a value reaches it; the phi itself once two different ones do.
  DenseMap<Value *, Value *> Equal;
  for (bool Changed = true; std::exchange(Changed, false);)
    for (PHINode *Phi : Phis) {
      Value *Only = Equal.lookup(Phi) == Phi ? Phi : nullptr;
      for (Value *In : Phi->incoming_values())
        if (Value *V = isa<PHINode>(In) ? Equal.lookup(In) : In; V && In != Phi)
          Only = !Only || Only == V ? V : Phi;
      Changed |= std::exchange(Equal[Phi], Only) != Only;
    }
  erase_if(Phis, [&](PHINode *Phi) { return Equal[Phi] == Phi; });
  for (PHINode *Phi : Phis)
    replaceValue(*Phi, Equal[Phi]);
  return !Phis.empty();
}

/// Integer phis that feed one another, take only constants, and are only
/// compared with constants: a flag, or which object a pointer aims at.
struct FlagWeb {
  SetVector<PHINode *> Phis;
  MapVector<Value *, SmallVector<Instruction *>> TestsByConstant;
  bool IsClosed = true;

  explicit FlagWeb(PHINode &Start) {
    Phis.insert(&Start);
    for (size_t I = 0; I < Phis.size(); ++I) {
      PHINode *Phi = Phis[I];
      for (Value *In : Phi->incoming_values())
        if (auto *Other = dyn_cast<PHINode>(In))
          Phis.insert(Other);
        else
          IsClosed &= Folder(Phi->getParent()).isChoiceOfConstants(In);
      for (User *U : Phi->users())
        addUser(*cast<Instruction>(U));
    }
  }

  void addUser(Instruction &I) {
    if (auto *Other = dyn_cast<PHINode>(&I))
      Phis.insert(Other);
    else if (match(&I, Op::Eq) && isa<Constant>(I.getOperand(1)))
      TestsByConstant[I.getOperand(1)].push_back(&I);
    else
      IsClosed = false;
  }

  /// A flag keeps its sense and its name: the new phi says it is not zero.
  void replaceTests(Value *Number, ArrayRef<Instruction *> Tests) {
    bool IsFlag = cast<Constant>(Number)->isNullValue();
    DenseMap<Value *, PHINode *> Truths;
    for (PHINode *Phi : Phis) {
      Truths[Phi] =
          PHINode::Create(Tests[0]->getType(), 2, "", Phi->getIterator());
      if (std::string Name = sourceNameOf(Phi).str(); !Name.empty())
        setSourceName(Truths[Phi],
                      IsFlag ? Name
                             : "(" + Name + " == " +
                                   constantValue(Number).get_str() + ")");
    }
    for (PHINode *Phi : Phis)
      for (Use &In : Phi->incoming_values()) {
        Value *Truth = Truths.lookup(In);
        if (Folder Out(Phi->getIncomingBlock(In)->getTerminator()); !Truth)
          Truth = Out.equal(Out.equal(In, Number), Out.boolean(!IsFlag));
        Truths[Phi]->addIncoming(Truth, Phi->getIncomingBlock(In));
      }
    for (Instruction *Test : Tests) {
      Value *Truth = Truths[Test->getOperand(0)];
      replaceValue(*Test, IsFlag ? Folder(Test).invert(Truth) : Truth);
    }
  }
};

bool makeFlagsBoolean(Function &F) {
  SmallPtrSet<PHINode *, 16> Seen;
  bool Changed = false;
  for (BasicBlock &B : F)
    for (PHINode &Phi : B.phis()) {
      if (sortOf(&Phi) != Sort::Int || Seen.contains(&Phi))
        continue;
      FlagWeb Web(Phi);
      Seen.insert(Web.Phis.begin(), Web.Phis.end());
      if (!Web.IsClosed || Web.TestsByConstant.size() > MaxStates)
        continue;
      for (auto &[Number, Tests] : Web.TestsByConstant)
        Web.replaceTests(Number, Tests);
      Changed = true;
    }
  return Changed;
}

bool hasEffect(Instruction &I) {
  if (!isa<CallInst>(I))
    return I.isTerminator();
  Op Code = decode(&I).Code;
  return !isPure(Code) && Code != Op::Unset && Code != Op::Opaque;
}

} // namespace

bool removeDeadValues(Function &F) {
  SetVector<Value *> Live;
  for (Instruction &I : instructions(F))
    if (hasEffect(I))
      Live.insert(&I);
  for (size_t I = 0; I < Live.size(); ++I)
    for (Value *Operand : cast<Instruction>(Live[I])->operands())
      if (isa<Instruction>(Operand))
        Live.insert(Operand);
  SmallVector<Instruction *> Dead;
  for (Instruction &I : instructions(F))
    if (!Live.contains(&I))
      Dead.emplace_back(&I)->dropAllReferences();
  for (Instruction *I : Dead)
    I->eraseFromParent();
  return !Dead.empty();
}

void simplifyModel(Model &M) {
  Function &F = *M.Body;
  removeDeadValues(F);
  for (unsigned Round = 0; Round < MaxSimplifyRounds; ++Round) {
    bool Changed = removeTrivialPhis(F);
    Changed |= foldOperations(F);
    removeDeadValues(F);
    Changed |= makeFlagsBoolean(F) && removeDeadValues(F);
    Changed |= simplifyBranches(F);
    // These cost more, and want the rest done first.
    if (!Changed && !removeIdleLoops(F) && !simplifyByRanges(M) &&
        !recogniseCoins(M))
      break;
    removeDeadValues(F);
  }
}

} // namespace checkdp
