// Finds the loops of a program and the values that leave them.

#include "loop/probability/Mechanism.h"
#include <algorithm>

namespace checkdp::exact {
namespace {

using Edges = std::vector<std::vector<BlockId>>;

/// The blocks that reach a back edge to `Header`.
std::vector<bool> naturalLoop(const Edges &Predecessors, BlockId Header) {
  std::vector<BlockId> Pending;
  std::ranges::copy_if(Predecessors[Header], std::back_inserter(Pending),
                       [&](BlockId From) { return From >= Header; });
  assert(!Pending.empty() && "a header has a latch");
  std::vector<bool> Contains(Predecessors.size());
  Contains[Header] = true;
  while (!Pending.empty()) {
    BlockId B = Pending.back();
    Pending.pop_back();
    assert(B >= Header && "the control flow is reducible");
    if (!Contains[B])
      Pending.insert(Pending.end(), Predecessors[B].begin(),
                     Predecessors[B].end());
    Contains[B] = true;
  }
  return Contains;
}

void findLoops(Mechanism &Of) {
  size_t Count = Of.Code.Blocks.size();
  Edges Predecessors(Count);
  for (BlockId B = 0; B < Count; ++B)
    for (BlockId Next : Of.Code.Blocks[B].Successors)
      Predecessors[Next].push_back(B);
  Of.LoopOf.assign(Count, 0);
  Of.Loops.push_back({.Contains = std::vector<bool>(Count, true)});
  for (BlockId B = 0; B < Count; ++B) {
    Of.Loops[Of.LoopOf[B]].Steps.push_back(B);
    if (!Of.Code.Blocks[B].Latch)
      continue;
    std::vector<bool> Contains = naturalLoop(Predecessors, B);
    Of.Loops.push_back({{B}, Of.LoopOf[B], Contains});
    for (BlockId Member = B; Member < Count; ++Member)
      if (Contains[Member])
        Of.LoopOf[Member] = Of.Loops.size() - 1;
  }
}

void findEscaping(Mechanism &Of) {
  const Program &Code = Of.Code;
  std::vector<unsigned> DefinedIn(Code.Values.size());
  for (BlockId B = 0; B < Code.Blocks.size(); ++B)
    for (ValueId V : Code.Blocks[B].Body)
      DefinedIn[V] = Of.LoopOf[B];
  auto Use = [&](ValueId V, BlockId In) {
    for (unsigned L = DefinedIn[V]; !Of.Loops[L].Contains[In];
         L = Of.Loops[L].Parent)
      if (std::ranges::count(Of.Loops[L].Escaping, V) == 0)
        Of.Loops[L].Escaping.push_back(V);
  };
  for (BlockId B = 0; B < Code.Blocks.size(); ++B) {
    for (ValueId V : Code.Blocks[B].Body)
      for (size_t K = 0; K < Code[V].Operands.size(); ++K)
        Use(Code[V].Operands[K],
            Code[V].Code == Op::Phi ? Code[V].Incoming[K] : B);
    if (Code.Blocks[B].Successors.size() == 2)
      Use(Code.Blocks[B].Condition, B);
  }
}

void findContainers(Mechanism &Of) {
  const std::vector<Input> &Inputs = Of.M.Inputs;
  for (unsigned Size = 0; Size < Inputs.size(); ++Size) {
    if (!isSize(Inputs[Size].Source) || Inputs[Size].Source.isColumn())
      continue;
    Place Prefix = Inputs[Size].Source;
    Prefix.Steps.back() = {PathStep::Each};
    for (unsigned I = 0; I < Inputs.size(); ++I) {
      Place Element = Inputs[I].Source;
      if (!Element.startsWith(Prefix))
        continue;
      Element.Steps[Prefix.Steps.size() - 1].Number = 1;
      if (Element.extent() != 0)
        Of.Containers.push_back({I, Size, Element.extent()});
    }
  }
}

} // namespace

Mechanism::Mechanism(const Model &M) : M(M), Code(readProgram(*M.Body)) {
  findLoops(*this);
  findEscaping(*this);
  findContainers(*this);
  for (const Instr &I : Code.Values) {
    Initial.push_back(
        I.Code == Op::Const ? Constants.constant(Number(I.Constant)) : Expr());
    if (I.Code == Op::Claim || I.Code == Op::Require || I.Code == Op::Private)
      ++SpecificationSize;
  }
}

} // namespace checkdp::exact
