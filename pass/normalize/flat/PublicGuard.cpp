// Real code often checks its own arguments and returns early, in place of
// stating a precondition.

#include "pass/normalize/flat/Flatten.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

void collectPublicTests(FlatFunction &F, NodeId Guard,
                        std::vector<NodeId> &Tests) {
  for (NodeId Test : F.conjunctsOf(Guard)) {
    const Node &N = F[Test];
    if (N.Code == Op::Not && F[N.operand()].Code == Op::Or) {
      for (NodeId Refusal : F[N.operand()].Operands)
        collectPublicTests(F, F.pure().invert(Refusal), Tests);
    } else if (N.Code != Op::Const &&
               llvm::all_of(F.leavesOf({Test}), [&](NodeId Leaf) {
                 return F[Leaf].Code == Op::Input &&
                        !F.Inputs[F[Leaf].Id].IsPrivate;
               })) {
      Tests.push_back(Test);
    }
  }
}

} // namespace

void findPublicGuard(FlatFunction &F) {
  std::optional<std::vector<NodeId>> Common;
  for (NodeId Draw : F.stepsWithin(TopLevel)) {
    if (F[Draw].Code != Op::Draw)
      continue;
    std::vector<NodeId> Tests;
    collectPublicTests(F, F[Draw].guard(), Tests);
    if (!Common)
      Common = Tests;
    std::erase_if(
        *Common, [&](NodeId Test) { return !llvm::is_contained(Tests, Test); });
    if (Common->empty())
      return;
  }
  for (NodeId Test : Common.value_or(std::vector<NodeId>()))
    F.PublicGuard = F.PublicGuard ? F.pure().both(*F.PublicGuard, Test) : Test;
}

} // namespace checkdp
