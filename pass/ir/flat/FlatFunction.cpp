#include "pass/ir/flat/FlatFunction.h"
#include "llvm/ADT/STLExtras.h"
#include <algorithm>
#include <set>

namespace checkdp {

NodeId FlatFunction::input(unsigned Index) {
  Node N{{Op::Input, Inputs[Index].Type, {}, int(Index)}};
  N.Name = Inputs[Index].Name;
  return Pool->share(std::move(N));
}

NodeId FlatFunction::addLeaf(Node N) {
  assert(N.isLeaf() && N.Code != Op::Input);
  Pool->Nodes.push_back(std::move(N));
  return size() - 1;
}

Node &FlatFunction::editLeaf(NodeId N) {
  assert(Pool->Nodes[N].isLeaf() && "pure nodes are shared");
  return Pool->Nodes[N];
}

NodeId FlatFunction::addPhi(LoopId L, NodeId Initial, std::string Name) {
  Node Phi{{Op::Phi, Pool->sortOf(Initial), {Initial, Initial}}};
  Phi.Loop = L;
  Phi.Name = std::move(Name);
  return Loops[L].Phis.emplace_back(addLeaf(std::move(Phi)));
}

void FlatFunction::setInitial(NodeId Phi, NodeId Value) {
  editLeaf(Phi).Operands = {Value, (*this)[Phi].next()};
}

void FlatFunction::setNext(NodeId Phi, NodeId Value) {
  editLeaf(Phi).Operands = {(*this)[Phi].initial(), Value};
}

void FlatFunction::setGuard(NodeId Leaf, NodeId Guard) {
  assert(Pool->sortOf((*this)[Leaf].guard()) == Pool->sortOf(Guard));
  editLeaf(Leaf).Operands.front() = Guard;
}

void FlatFunction::redirect(Replacements &Done, std::optional<NodeId> Except) {
  for (NodeId N = 0; N < size(); ++N)
    if ((*this)[N].isLeaf() && N != Except)
      for (NodeId &Use : editLeaf(N).Operands)
        Use = Pool->substitute(Use, Done);
  for (FlatLoop &L : Loops) {
    L.Entered = Pool->substitute(L.Entered, Done);
    L.Again = Pool->substitute(L.Again, Done);
  }
}

bool FlatFunction::variesIn(LoopId L, NodeId N) const {
  assert(L != TopLevel);
  return std::ranges::any_of(leavesOf(N), [&](NodeId Leaf) {
    return contains(L, (*this)[Leaf].Loop);
  });
}

bool FlatFunction::contains(LoopId Outer, LoopId Inner) const {
  while (Inner != Outer && Inner != TopLevel)
    Inner = Loops[Inner].Parent;
  return Inner == Outer;
}

LoopId FlatFunction::outermostOf(LoopId L) const {
  while (Loops[L].Parent != TopLevel)
    L = Loops[L].Parent;
  return L;
}

std::vector<NodeId> FlatFunction::stepsWithin(LoopId L) const {
  std::vector<NodeId> Result;
  for (Step S : Loops[L].Steps) {
    std::vector<NodeId> Part =
        S.IsLoop ? stepsWithin(S.Index) : std::vector{S.Index};
    Result.insert(Result.end(), Part.begin(), Part.end());
  }
  return Result;
}

std::vector<NodeId> FlatFunction::leavesOf(llvm::ArrayRef<NodeId> Roots) const {
  std::vector<NodeId> Leaves, Work = Roots;
  std::vector<bool> Seen(size());
  while (!Work.empty()) {
    NodeId N = Work.back();
    Work.pop_back();
    if (Seen[N])
      continue;
    Seen[N] = true;
    if ((*this)[N].isLeaf())
      Leaves.push_back(N);
    else
      llvm::append_range(Work, (*this)[N].Operands);
  }
  std::sort(Leaves.begin(), Leaves.end());
  return Leaves;
}

std::vector<NodeId> FlatFunction::rootsOf(LoopId L) const {
  std::vector<NodeId> Roots{Loops[L].Entered, Loops[L].Again};
  auto Append = [&](llvm::ArrayRef<NodeId> More) {
    llvm::append_range(Roots, More);
  };
  for (NodeId Phi : Loops[L].Phis)
    Append((*this)[Phi].Operands);
  for (Step S : Loops[L].Steps)
    if (S.IsLoop)
      Append(rootsOf(S.Index));
    else
      Append((*this)[S.Index].Operands);
  return Roots;
}

std::vector<NodeId> FlatFunction::conjunctsOf(NodeId N) const {
  std::vector<NodeId> Found, Work{N};
  std::set<NodeId> Seen;
  while (!Work.empty()) {
    NodeId Top = Work.back();
    Work.pop_back();
    if (!Seen.insert(Top).second)
      continue;
    if (const Node &Both = (*this)[Top]; Both.Code == Op::And)
      Work.insert(Work.end(), {Both.right(), Both.left()});
    else
      Found.push_back(Top);
  }
  return Found;
}

} // namespace checkdp
