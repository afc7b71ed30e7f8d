#include "pass/ir/program/Verifier.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

bool isWellSorted(const Program &P, const Instr &I) {
  auto Is = [&](ValueId V, Sort Type) { return P[V].Type == Type; };
  if (I.Code == Op::Assume || I.Code == Op::Assert)
    return Is(I.operand(), Sort::Bool);
  if (I.Code == Op::Select)
    return Is(I.condition(), Sort::Bool) && Is(I.ifTrue(), I.Type) &&
           Is(I.ifFalse(), I.Type);
  if (I.Code == Op::Read || I.Code == Op::Sample)
    return Is(I.array(), arrayOf(I.Type)) && Is(I.index(), Sort::Int);
  if (I.Code == Op::Write)
    return Is(I.array(), I.Type) && Is(I.index(), Sort::Int) &&
           Is(I.element(), elementOf(I.Type));
  if (!isPure(I.Code) || I.Code == Op::Pure)
    return true;
  Sort First = P[I.Operands.front()].Type;
  return Is(I.Operands.back(), First) &&
         I.Type == resultSort(I.Code, First, First);
}

/// `Open` holds the headers of the loops that the block is in.
bool continuesChain(const Program &P, BlockId B, std::vector<BlockId> &Open) {
  std::vector<BlockId> Expected;
  if (!Open.empty() && P.Blocks[Open.back()].Latch == B) {
    Expected.push_back(Open.back());
    Open.pop_back();
  }
  if (B + 1 < P.Blocks.size())
    Expected.push_back(B + 1);
  return P.Blocks[B].Successors == Expected;
}

} // namespace

std::optional<std::string> verifyChain(const Program &P) {
  std::vector<bool> IsKnown(P.Values.size());
  for (ValueId V = 0; V < P.Values.size(); ++V)
    IsKnown[V] = P[V].Code == Op::Input || P[V].Code == Op::Const;
  std::vector<BlockId> Open;
  for (BlockId B = 0; B < P.Blocks.size(); ++B) {
    if (P.Blocks[B].Latch)
      Open.push_back(B);
    for (ValueId V : P.Blocks[B].Body) {
      const Instr &I = P[V];
      bool IsInOrder = I.Code == Op::Phi
                           ? P.Blocks[B].Latch && I.Operands.size() == 2 &&
                                 IsKnown[I.initial()]
                           : llvm::all_of(I.Operands, [&](ValueId Used) {
                               return IsKnown[Used];
                             });
      if (!IsInOrder || !isWellSorted(P, I))
        return "%" + std::to_string(V) + " is malformed";
      IsKnown[V] = true;
    }
    if (!continuesChain(P, B, Open))
      return "block " + std::to_string(B) + " leaves the chain";
  }
  return std::nullopt;
}

} // namespace checkdp
