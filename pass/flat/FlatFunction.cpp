#include "pass/flat/FlatFunction.h"
#include <algorithm>
#include <set>

namespace checkdp {

bool FlatFunction::areOpposite(NodeId A, NodeId B) const {
  auto Negates = [&](NodeId X, NodeId Y) {
    return Nodes[X].Code == Op::Not && Nodes[X].In[0] == Y;
  };
  return Negates(A, B) || Negates(B, A);
}

std::optional<NodeId> FlatFunction::simplifyConnective(const Node &N) {
  bool IsOr = N.Code == Op::Or;
  NodeId A = N.In[0], B = N.In[1], Neutral = truth(!IsOr);
  if (A == Neutral || A == B)
    return B;
  if (B == Neutral)
    return A;
  if (Nodes[A].Code == Op::Const || Nodes[B].Code == Op::Const ||
      areOpposite(A, B))
    return truth(IsOr);
  // `a || b` reaches its target by two edges, as `a | (!a & b)`.
  Op Dual = IsOr ? Op::And : Op::Or;
  for (auto [Plain, Nested] : {std::pair(A, B), std::pair(B, A)})
    if (Nodes[Nested].Code == Dual && areOpposite(Nodes[Nested].In[0], Plain))
      return op(N.Code, {Plain, Nodes[Nested].In[1]});
  return std::nullopt;
}

std::optional<NodeId> FlatFunction::simplifySelect(const Node &N) {
  NodeId Test = N.In[0], Then = N.In[1], Else = N.In[2];
  if (Nodes[Test].Code == Op::Const)
    return Nodes[Test].Constant != 0 ? Then : Else;
  if (Then == Else)
    return Then;
  if (Nodes[Test].Code == Op::Not)
    return op(Op::Select, {Nodes[Test].In[0], Else, Then});
  if (N.Type != Sort::Bool)
    return std::nullopt;
  if (Nodes[Then].Code == Op::Const)
    return Nodes[Then].Constant != 0 ? op(Op::Or, {Test, Else})
                                     : op(Op::And, {op(Op::Not, {Test}), Else});
  if (Nodes[Else].Code == Op::Const)
    return Nodes[Else].Constant != 0 ? op(Op::Or, {op(Op::Not, {Test}), Then})
                                     : op(Op::And, {Test, Then});
  return std::nullopt;
}

std::optional<NodeId> FlatFunction::simplify(const Node &N) {
  switch (N.Code) {
  case Op::Not:
    if (Nodes[N.In[0]].Code == Op::Const)
      return truth(Nodes[N.In[0]].Constant == 0);
    if (Nodes[N.In[0]].Code == Op::Not)
      return Nodes[N.In[0]].In[0];
    return std::nullopt;
  case Op::And:
  case Op::Or:
    return simplifyConnective(N);
  case Op::Select:
    return simplifySelect(N);
  case Op::Read:
    if (const Node &Array = Nodes[N.In[0]];
        Array.Code == Op::Write && Array.In[1] == N.In[1])
      return Array.In[2];
    return std::nullopt;
  default:
    return std::nullopt;
  }
}

NodeId FlatFunction::add(Node N) {
  std::optional<NodeId> Existing = simplify(N);
  if (!Existing && (!N.isLeaf() || N.Code == Op::Input)) {
    auto [It, IsNew] = Shared.try_emplace(
        {N.Code, N.Type, N.In, N.Id, N.Callee, N.Constant}, size());
    if (!IsNew)
      Existing = It->second;
  }
  if (!Existing) {
    Nodes.push_back(std::move(N));
    return size() - 1;
  }
  if (Node &Old = Nodes[*Existing]; Old.Name.empty() && Old.Code != Op::Const)
    Old.Name = N.Name;
  return *Existing;
}

NodeId FlatFunction::op(Op Code, std::vector<NodeId> In) {
  Sort Type = Nodes[In.back()].Type;
  if (Code == Op::Eq || Code == Op::Lt || Code == Op::Le)
    Type = Sort::Bool;
  else if (Code == Op::ToReal)
    Type = Sort::Real;
  else if (Code == Op::Floor)
    Type = Sort::Int;
  return add({Code, Type, std::move(In)});
}

NodeId FlatFunction::constant(Sort Type, const Rational &Value) {
  return add({.Code = Op::Const, .Type = Type, .Constant = Value});
}

NodeId FlatFunction::input(unsigned Index) {
  return add({.Code = Op::Input,
              .Type = Inputs[Index].Type,
              .Id = int(Index),
              .Name = Inputs[Index].Name});
}

NodeId FlatFunction::asReal(NodeId N) {
  return Nodes[N].Type == Sort::Real ? N : op(Op::ToReal, {N});
}

NodeId FlatFunction::addPhi(LoopId L, NodeId Initial, std::string Name) {
  NodeId Phi = add({.Code = Op::Phi,
                    .Type = Nodes[Initial].Type,
                    .In = {Initial, Initial},
                    .Loop = L,
                    .Name = std::move(Name)});
  Loops[L].Phis.push_back(Phi);
  return Phi;
}

NodeId FlatFunction::substitute(NodeId N, std::map<NodeId, NodeId> &Done) {
  if (auto It = Done.find(N); It != Done.end())
    return It->second;
  if (Nodes[N].isLeaf())
    return N;
  Node Copy = Nodes[N];
  for (NodeId &In : Copy.In)
    In = substitute(In, Done);
  NodeId Result = Copy.In == Nodes[N].In ? N : add(std::move(Copy));
  return Done[N] = Result;
}

void FlatFunction::redirect(std::map<NodeId, NodeId> &Done,
                            std::optional<NodeId> Except) {
  for (NodeId N = 0; N < size(); ++N)
    if (Nodes[N].isLeaf() && N != Except)
      for (NodeId &Use : Nodes[N].In)
        Use = substitute(Use, Done);
  for (FlatLoop &L : Loops) {
    L.Entered = substitute(L.Entered, Done);
    L.Again = substitute(L.Again, Done);
  }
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

std::vector<NodeId> FlatFunction::leavesOf(std::vector<NodeId> Roots) const {
  std::vector<NodeId> Leaves;
  std::vector<bool> Seen(size());
  while (!Roots.empty()) {
    NodeId N = Roots.back();
    Roots.pop_back();
    if (Seen[N])
      continue;
    Seen[N] = true;
    if (Nodes[N].isLeaf())
      Leaves.push_back(N);
    else
      Roots.insert(Roots.end(), Nodes[N].In.begin(), Nodes[N].In.end());
  }
  std::sort(Leaves.begin(), Leaves.end());
  return Leaves;
}

std::vector<NodeId> FlatFunction::rootsOf(LoopId L) const {
  std::vector<NodeId> Roots{Loops[L].Entered, Loops[L].Again};
  auto Append = [&](const std::vector<NodeId> &More) {
    Roots.insert(Roots.end(), More.begin(), More.end());
  };
  for (NodeId Phi : Loops[L].Phis)
    Append(Nodes[Phi].In);
  for (Step S : Loops[L].Steps)
    Append(S.IsLoop ? rootsOf(S.Index) : Nodes[S.Index].In);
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
    if (Nodes[Top].Code == Op::And)
      Work.insert(Work.end(), Nodes[Top].In.rbegin(), Nodes[Top].In.rend());
    else
      Found.push_back(Top);
  }
  return Found;
}

} // namespace checkdp
