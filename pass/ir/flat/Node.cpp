#include "pass/ir/flat/Node.h"

namespace checkdp {

NodeId NodePool::share(Node N) const {
  auto [It, IsNew] = Shared.try_emplace(
      {N.Code, N.Type, N.Operands, N.Id, N.Callee, N.Constant}, Nodes.size());
  if (IsNew)
    Nodes.push_back(std::move(N));
  return It->second;
}

NodeId NodePool::boolean(bool Truth) const {
  return share({{Op::Const, Sort::Bool}, Truth ? 1 : 0});
}

NodeId NodePool::integer(const mpz_class &Number) const {
  return share({{Op::Const, Sort::Int}, Number});
}

NodeId NodePool::real(double Number) const {
  return share({{Op::Const, Sort::Real}, simplestFraction(Number)});
}

std::optional<Rational> NodePool::numberIn(NodeId N) const {
  return isConstant(N) ? std::optional(Nodes[N].Constant) : std::nullopt;
}

/// No select tests a negation, so that a branch and its mirror image are one.
NodeId NodePool::write(const Form &O, IntRange) {
  if (O.Code == Op::Select && Nodes[O.condition()].Code == Op::Not)
    return select(Nodes[O.condition()].operand(), O.ifFalse(), O.ifTrue());
  return share({O});
}

void NodePool::suggestName(NodeId N, llvm::StringRef Name) {
  if (Nodes[N].Name.empty() && !isConstant(N))
    Nodes[N].Name = Name;
}

NodeId NodePool::substitute(NodeId N, Replacements &Done) {
  if (auto It = Done.find(N); It != Done.end())
    return It->second;
  if (!isPure(Nodes[N].Code))
    return N;
  Form Copy = Nodes[N];
  for (NodeId &Operand : Copy.Operands)
    Operand = substitute(Operand, Done);
  NodeId Result = Copy.Operands == Nodes[N].Operands ? N : emit(Copy);
  suggestName(Result, Nodes[N].Name);
  return Done[N] = Result;
}

} // namespace checkdp
