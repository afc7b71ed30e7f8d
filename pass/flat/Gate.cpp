// Real code often checks its own arguments and returns early, in place of
// stating a precondition.

#include "pass/flat/Flatten.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

void collectPublicTests(FlatFunction &F, NodeId Guard,
                        std::vector<NodeId> &Tests) {
  for (NodeId Test : F.conjunctsOf(Guard)) {
    const Node &N = F[Test];
    if (N.Code == Op::Not && F[N.In[0]].Code == Op::Or) {
      for (NodeId Refusal : F[N.In[0]].In)
        collectPublicTests(F, F.op(Op::Not, {Refusal}), Tests);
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

void findGate(FlatFunction &F) {
  std::optional<std::vector<NodeId>> Common;
  for (NodeId Draw : F.stepsWithin(TopLevel)) {
    if (F[Draw].Code != Op::Draw)
      continue;
    std::vector<NodeId> Tests;
    collectPublicTests(F, F[Draw].In[0], Tests);
    if (!Common)
      Common = Tests;
    std::erase_if(
        *Common, [&](NodeId Test) { return !llvm::is_contained(Tests, Test); });
    if (Common->empty())
      return;
  }
  for (NodeId Test : Common.value_or(std::vector<NodeId>()))
    F.Gate = F.Gate ? F.op(Op::And, {*F.Gate, Test}) : Test;
}

} // namespace checkdp
