#include "pass/lower/evaluate/Evaluator.h"
#include "pass/lower/evaluate/Arithmetic.h"
#include "pass/lower/evaluate/Calls.h"
#include "pass/lower/evaluate/FunctionInfo.h"
#include "pass/lower/evaluate/Join.h"
#include "pass/lower/evaluate/Loops.h"
#include "pass/lower/evaluate/MemoryInstructions.h"
#include "pass/lower/evaluate/Obstacles.h"
#include "pass/lower/evaluate/Slots.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Constants.h"
#include "pass/lower/models/Exceptions.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

class Activation {
public:
  Activation(Machine &M, const Function &F, ArrayRef<Bits> Arguments)
      : M(M), F(F), Info(FunctionInfo::of(M, F)), Arguments(Arguments) {}

  Flow run() {
    Flow Left = runRegion(nullptr);
    assert(all_of(Left.Arrivals, [](auto &To) { return To.second.empty(); }));
    return Left;
  }

private:
  Bits valueOf(const Value *V) {
    if (const auto *Fixed = dyn_cast<Constant>(V))
      return constantBits(M, *Fixed);
    if (const auto *Parameter = dyn_cast<Argument>(V))
      return Arguments[Parameter->getArgNo()];
    if (auto Found = Variables.find(V); Found != Variables.end())
      return pointerTo(M, {Found->second});
    auto Found = M.Now.Registers.find(Info.Registers.at(V));
    assert(Found != M.Now.Registers.end() && "a definition dominates its uses");
    return Found->second;
  }

  void set(const Instruction &I, Bits Value) {
    assert(Value.size() == widthOf(M, I.getType()));
    M.Now.Registers[Info.Registers.at(&I)] = std::move(Value);
  }

  /// Runs a loop's blocks once, or all of the body, from the path at hand.
  Flow runRegion(const Loop *Own) {
    Flow Left;
    ArrayRef<const BasicBlock *> Blocks = Info.Order.at(Own);
    runBlock(*Blocks.front(), Left);
    for (const BasicBlock *B : Blocks.drop_front()) {
      auto *Waiting = Left.Arrivals.find(B);
      if (Waiting == Left.Arrivals.end() || Waiting->second.empty())
        continue;
      Paths Arrived = std::exchange(Waiting->second, {});
      M.moveTo(*B->getFirstNonPHI());
      if (const Loop *Inner = Info.Loops.getLoopFor(B); Inner != Own) {
        // Nothing says that a loop of the user's ends.
        for (Path &Each : Arrived)
          for (Operand &Open : Each.Operands)
            Open.Used->MayStop |= Open.IsOpen && !isSystemFunction(F);
        // Garbage that went in the first iteration would count as a change.
        for (Path &Each : Arrived)
          collectGarbage(M, Each, M.Stack.back().FirstObject);
        Left.add(
            runLoop(M, B, std::move(Arrived), [&] { return iterate(*Inner); }));
        continue;
      }
      for (Path &Each : partition(M, std::move(Arrived))) {
        M.resume(std::move(Each));
        runBlock(*B, Left);
      }
    }
    for (const BasicBlock *B : Blocks.drop_front())
      if (auto *Late = Left.Arrivals.find(B);
          Late != Left.Arrivals.end() && !Late->second.empty()) {
        M.resume(std::move(Late->second.front()));
        M.moveTo(*B->getFirstNonPHI());
        refuse("a goto or case label leads into the middle of this loop, which "
               "cannot be modelled; enter it at the top");
      }
    return Left;
  }

  Iteration iterate(const Loop &L) {
    Iteration One{{}, runRegion(&L)};
    One.Again = std::exchange(One.Exits.Arrivals[L.getHeader()], {});
    return One;
  }

  /// A call may return on several paths, and each goes on by itself.
  void runBlock(const BasicBlock &B, Flow &Left) {
    std::vector<std::pair<Path, const Instruction *>> Waiting;
    const Instruction *Next = B.getFirstNonPHI();
    for (;;) {
      for (; M.Now.Block; Next = Next->getNextNode()) {
        Paths Others = step(*Next, Left);
        for (Path &Each : reverse(Others))
          Waiting.emplace_back(std::move(Each), Next->getNextNode());
      }
      if (Waiting.empty())
        return;
      M.resume(std::move(Waiting.back().first));
      Next = Waiting.back().second;
      Waiting.pop_back();
    }
  }

  /// Gives the paths other than the one at hand that go on in the block.
  Paths step(const Instruction &I, Flow &Left) {
    M.moveTo(I);
    try {
      M.spend(1);
      // A declaration in a loop forgets the last iteration's value.
      if (auto Found = Info.Declared.find(&I); Found != Info.Declared.end())
        for (const AllocaInst *Variable : Found->second)
          if (ObjectId Id = Variables.lookup(Variable))
            M.Now.Memory[Id] = std::make_shared<Contents>();
      if (const auto *Call = dyn_cast<CallBase>(&I))
        return call(*Call, Left);
      if (I.isTerminator())
        leave(I, Left);
      else
        execute(I);
    } catch (const PathEnded &) {
      assert(!M.Now.Block);
    } catch (const Refusal &Why) {
      noteObstacle(M, Why);
      if (I.isTerminator())
        M.suspend();
      else if (M.Now.Block && !I.getType()->isVoidTy())
        set(I, standIn(M, I.getType()));
    }
    return {};
  }

  void execute(const Instruction &I) {
    auto ValueOf = [&](const Value *V) { return valueOf(V); };
    if (const auto *Variable = dyn_cast<AllocaInst>(&I))
      return allocate(*Variable);
    Bits Result;
    if (const auto *Pad = dyn_cast<LandingPadInst>(&I))
      Result = land(M, *Pad);
    else if (I.mayReadOrWriteMemory())
      Result = accessMemory(M, I, ValueOf);
    else
      Result = compute(M, I, ValueOf);
    if (!I.getType()->isVoidTy())
      set(I, std::move(Result));
  }

  void allocate(const AllocaInst &Variable) {
    Value *Bytes = M.Out.mul(
        asInteger(M, valueOf(Variable.getArraySize())).Number,
        M.Out.integer(M.Sizes.getTypeAllocSize(Variable.getAllocatedType())
                          .getFixedValue()));
    ObjectId Id = M.allocate(Object::Stack, &Variable, Bytes,
                             int64_t(Variable.getAlign().value()));
    if (const DILocalVariable *Declared = Info.Variables.lookup(&Variable)) {
      M.object(Id).Type = Declared->getType();
      if (M.Stack.back().IsUserCode && !Declared->isArtificial())
        M.object(Id).Name = Declared->getName();
    }
    // Those at the very start are made once, on the only path that there is.
    if (Variable.isStaticAlloca() &&
        (!Variable.getPrevNode() || Variables.contains(Variable.getPrevNode())))
      Variables[&Variable] = Id;
    else
      set(Variable, pointerTo(M, {Id}));
  }

  Paths call(const CallBase &Site, Flow &Left) {
    if (Site.isDebugOrPseudoInst() || Site.isLifetimeStartOrEnd())
      return {};
    if (Site.isInlineAsm() || isa<CallBrInst>(Site))
      refuse("inline assembly cannot be modelled; write it in C",
             Refusal::Final);
    SmallVector<Bits, 4> Passed;
    for (const Value *V : Site.args())
      Passed.push_back(V->getType()->isSized() ? valueOf(V) : Bits());
    Flow Done = callThrough(
        M, Site, asPointer(M, valueOf(Site.getCalledOperand())), Passed);
    const auto *Invoke = dyn_cast<InvokeInst>(&Site);
    for (Path &Each : Done.Throws) {
      M.resume(std::move(Each));
      if (Invoke)
        takeEdge(Site, *Invoke->getUnwindDest(), Left);
      else
        Left.Throws.push_back(M.suspend());
    }
    for (Path &Each : Done.Returns) {
      M.resume(std::move(Each));
      if (auto Result = M.Now.Registers.extract(ResultRegister);
          !Site.getType()->isVoidTy())
        set(Site, std::move(Result.mapped()));
      if (Invoke)
        takeEdge(Site, *Invoke->getNormalDest(), Left);
      else
        Each = M.suspend();
    }
    if (Invoke || Done.Returns.empty())
      return {};
    M.resume(std::move(Done.Returns.front()));
    Done.Returns.erase(Done.Returns.begin());
    return std::move(Done.Returns);
  }

  void takeEdge(const Instruction &From, const BasicBlock &To, Flow &Left) {
    SmallVector<Bits, 1> Incoming;
    for (const PHINode &Phi : To.phis())
      Incoming.push_back(
          valueOf(Phi.getIncomingValueForBlock(From.getParent())));
    std::erase_if(M.Now.Registers,
                  [&](const auto &Own) { return !Info.IsShared[Own.first]; });
    for (auto [Phi, Value] : zip(To.phis(), Incoming))
      set(Phi, std::move(Value));
    Left.Arrivals[&To].push_back(M.suspend());
  }

  /// Whether some of the path does not take the edge.
  bool takeEdgeIf(Value *Condition, const Instruction &From,
                  const BasicBlock &To, Flow &Left) {
    std::optional<bool> Holds = M.decide(Condition);
    if (Holds == false)
      return true;
    if (Holds) {
      takeEdge(From, To, Left);
      return false;
    }
    requireKnownCourse(M, Condition);
    Path Else = M.fork(Condition);
    takeEdge(From, To, Left);
    M.resume(std::move(Else));
    return true;
  }

  void leave(const Instruction &I, Flow &Left) {
    if (const auto *Branch = dyn_cast<BranchInst>(&I)) {
      if (Branch->isUnconditional() ||
          takeEdgeIf(asTruth(M, valueOf(Branch->getCondition())), I,
                     *I.getSuccessor(0), Left))
        takeEdge(I, *I.getSuccessor(I.getNumSuccessors() - 1), Left);
    } else if (const auto *Switch = dyn_cast<SwitchInst>(&I)) {
      Datum Key = asInteger(M, valueOf(Switch->getCondition()));
      for (const auto &Case : Switch->cases()) {
        Value *Label = asInteger(M, valueOf(Case.getCaseValue()), Key.IsSigned);
        if (!takeEdgeIf(M.Out.equal(Key.Number, Label), I,
                        *Case.getCaseSuccessor(), Left))
          return;
      }
      takeEdge(I, *Switch->getDefaultDest(), Left);
    } else if (isa<ReturnInst>(I)) {
      Bits Result = I.getNumOperands() ? valueOf(I.getOperand(0)) : Bits();
      if (M.Stack.size() == 2)
        M.LastReturn = M.here();
      M.Now.Registers = {{ResultRegister, std::move(Result)}};
      Left.Returns.push_back(M.suspend());
    } else if (isa<ResumeInst>(I)) {
      resumeUnwinding(M, valueOf(I.getOperand(0)));
      Left.Throws.push_back(M.suspend());
    } else if (isa<UnreachableInst>(I)) {
      // A vector tells its compiler that its size is within the greatest.
      if (isSystemFunction(F) && sourceName(F).starts_with("std::vector::"))
        M.drop();
      M.stop(Op::Trap);
    } else {
      refuse("a computed goto cannot be modelled; use a switch");
    }
  }

  Machine &M;
  const Function &F;
  const FunctionInfo &Info;
  ArrayRef<Bits> Arguments;
  SmallDenseMap<const Value *, ObjectId, 16> Variables;
};

} // namespace

Flow evaluateBody(Machine &M, const Function &F, ArrayRef<Bits> Arguments) {
  return Activation(M, F, Arguments).run();
}

} // namespace checkdp::lower
