#include "pass/ir/program/Program.h"
#include "pass/ir/ModelIR.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp {
namespace {

class Reader {
public:
  Program read(Function &F) {
    P.NumArguments = F.arg_size();
    for (Argument &A : F.args())
      idOf(&A);
    ReversePostOrderTraversal<Function *> Order(&F);
    for (BasicBlock *B : Order) {
      BlockIds[B] = P.Blocks.size();
      Block &Copy = P.Blocks.emplace_back();
      for (Instruction &I : *B)
        if (!I.isTerminator())
          Copy.Body.push_back(idOf(&I));
    }
    for (BasicBlock *B : Order)
      readTerminator(*B);
    // Reading an operation appends the constants that it uses.
    for (size_t I = 0; I < Sources.size(); ++I)
      P.Values.push_back(readValue(Sources[I]));
    return std::move(P);
  }

private:
  ValueId idOf(Value *V) {
    auto [It, IsNew] = ValueIds.try_emplace(V, Sources.size());
    if (IsNew)
      Sources.push_back(V);
    return It->second;
  }

  void readTerminator(BasicBlock &B) {
    Block &Copy = P.Blocks[BlockIds[&B]];
    for (BasicBlock *Next : successors(&B))
      Copy.Successors.push_back(BlockIds[Next]);
    for (BlockId Next : Copy.Successors)
      if (Next <= BlockIds[&B])
        P.Blocks[Next].Latch = BlockIds[&B];
    if (Copy.Successors.size() == 2)
      Copy.Condition = idOf(B.getTerminator()->getOperand(0));
  }

  Instr readValue(Value *V) {
    Operation O = decode(V);
    Instr I;
    I.Code = O.Code;
    I.Type = O.Type;
    I.Id = O.Id;
    I.Callee = O.Callee;
    I.Fits = assumedRangeOf(V);
    I.Extent = extentOf(V);
    I.Where = locationOf(V);
    I.Name = sourceNameOf(V);
    if (O.Code == Op::Const)
      I.Constant = constantValue(V);
    auto *Phi = dyn_cast<PHINode>(V);
    for (unsigned K = 0; K < O.Operands.size(); ++K) {
      if (Phi) {
        auto From = BlockIds.find(Phi->getIncomingBlock(K));
        if (From == BlockIds.end())
          continue;
        I.Incoming.push_back(From->second);
      }
      I.Operands.push_back(idOf(O.Operands[K]));
    }
    return I;
  }

  Program P;
  std::vector<Value *> Sources;
  DenseMap<Value *, ValueId> ValueIds;
  DenseMap<BasicBlock *, BlockId> BlockIds;
};

} // namespace

std::span<const ValueId> Program::phisOf(BlockId B) const {
  const std::vector<ValueId> &Body = Blocks[B].Body;
  return {Body.begin(),
          find_if(Body, [&](ValueId V) { return Values[V].Code != Op::Phi; })};
}

std::vector<ValueId> Program::usedAfterLoop(BlockId Header) const {
  BlockId Latch = *Blocks[Header].Latch;
  std::vector<bool> IsUsed(Values.size());
  for (const Block &After : drop_begin(Blocks, Latch + 1)) {
    IsUsed[After.Condition] = true;
    for (ValueId V : After.Body)
      for (ValueId Operand : Values[V].Operands)
        IsUsed[Operand] = true;
  }
  // The phis of an outer loop come before this one, but use it after it.
  for (BlockId B = 0; B < Header; ++B)
    for (ValueId Phi : phisOf(B))
      IsUsed[Values[Phi].next()] = true;
  std::vector<ValueId> Result;
  for (BlockId B = Header; B <= Latch; ++B)
    copy_if(Blocks[B].Body, std::back_inserter(Result),
            [&](ValueId V) { return IsUsed[V]; });
  return Result;
}

Program readProgram(Function &F) { return Reader().read(F); }

} // namespace checkdp
