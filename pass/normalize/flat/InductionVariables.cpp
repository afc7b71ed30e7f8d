#include "pass/normalize/flat/InductionVariables.h"

namespace checkdp {

Affine affineOf(const FlatFunction &F, NodeId N) {
  for (Affine Result{N};;) {
    const Node &Top = F[Result.Base];
    bool IsAdd = Top.Code == Op::Add;
    if (Top.Code == Op::Wrap) {
      Result.MayWrap = true;
      Result.Base = Top.operand();
    } else if ((IsAdd || Top.Code == Op::Sub) &&
               F[Top.right()].Code == Op::Const) {
      Result.Offset += (IsAdd ? 1 : -1) * F[Top.right()].Constant;
      Result.Base = Top.left();
    } else if (IsAdd && F[Top.left()].Code == Op::Const) {
      Result.Offset += F[Top.left()].Constant;
      Result.Base = Top.right();
    } else {
      return Result;
    }
  }
}

std::optional<InductionVariable> asInductionVariable(const FlatFunction &F,
                                                     NodeId N) {
  if (F[N].Code != Op::Phi || F[N].Type != Sort::Int)
    return std::nullopt;
  Affine Next = affineOf(F, F[N].next());
  if (Next.Base != N || Next.Offset == 0)
    return std::nullopt;
  return InductionVariable{Next.Offset, Next.MayWrap};
}

bool neverRepeats(const FlatFunction &F, NodeId N) {
  std::optional<InductionVariable> Counter = asInductionVariable(F, N);
  return Counter && !Counter->MayWrap;
}

std::optional<CountedLoop> asCountedLoop(const FlatFunction &F, LoopId L) {
  const Node &Test = F[F.Loops[L].Again];
  if (Test.Code != Op::Lt || F[Test.left()].Loop != L ||
      F.variesIn(L, Test.right()))
    return std::nullopt;
  std::optional<InductionVariable> Counter =
      asInductionVariable(F, Test.left());
  if (!Counter || Counter->MayWrap || Counter->Step != 1)
    return std::nullopt;
  return CountedLoop{Test.left(), Test.right()};
}

} // namespace checkdp
