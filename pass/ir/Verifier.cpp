#include "pass/ir/Verifier.h"
#include "pass/ir/ModelIR.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Verifier.h"

using namespace llvm;

namespace checkdp {
namespace {

bool isWellSorted(const Model &M, const Operation &O) {
  auto In = to_vector<3>(map_range(O.Operands, sortOf));
  auto Are = [&](std::initializer_list<Sort> Sorts) {
    return equal(In, Sorts);
  };
  auto Has = [&](const auto &Table) { return size_t(O.Id) < Table.size(); };
  switch (O.Code) {
  case Op::Add:
  case Op::Sub:
  case Op::Mul:
  case Op::Div:
  case Op::Quot:
  case Op::Rem:
    return isNumber(O.Type) && Are({O.Type, O.Type});
  case Op::ToReal:
  case Op::Wrap:
    return Are({Sort::Int});
  case Op::Floor:
  case Op::Trunc:
  case Op::Claim:
    return Are({Sort::Real});
  case Op::Lt:
  case Op::Le:
    return isNumber(sortOf(O.left()));
  case Op::And:
  case Op::Or:
  case Op::Not:
    return O.Type == Sort::Bool;
  case Op::Read:
    return isNumber(O.Type) && Are({arrayOf(O.Type), Sort::Int});
  case Op::Write:
    return isArray(O.Type) && Are({O.Type, Sort::Int, elementOf(O.Type)});
  case Op::Fill:
    return isArray(O.Type) && Are({elementOf(O.Type)});
  case Op::Pure:
    if (O.math() != Math::Unknown) {
      const MathFunction &Row = mathFunction(O.math());
      return O.Type == Row.Type &&
             In == SmallVector<Sort, 3>(Row.Arity, Row.Type);
    }
    return !In.empty() && all_of(In, isNumber);
  case Op::Draw:
    return Has(M.Sites) && Are({Sort::Real});
  case Op::Require:
    return Has(M.Spec.Requires) && Are({Sort::Bool});
  case Op::Private:
    return Has(M.Spec.Privates) && Are({Sort::Int, Sort::Real});
  case Op::Release:
    return Has(M.Releases) && In.size() == M.Releases[O.Id].Operands.size() &&
           !is_contained(In, Sort::Bool);
  case Op::Output:
    return Has(M.Outputs) && In.size() == 1 &&
           sortOf(O.operand()) != Sort::Bool &&
           M.Outputs[O.Id].Existing.value_or(0) < M.Outputs.size();
  case Op::Const:
  case Op::Input:
  case Op::Phi:
  case Op::Eq:
  case Op::Select:
  case Op::Unset:
  case Op::Opaque:
  case Op::Abort:
  case Op::Trap:
    return true;
  case Op::Displace:
  case Op::Sample:
  case Op::Assume:
  case Op::Assert:
  case Op::Note:
    break;
  }
  return false;
}

} // namespace

std::optional<std::string> verifyModel(const Model &M) {
  std::string Text;
  raw_string_ostream Fault(Text);
  if (verifyFunction(*M.Body, &Fault))
    return Text;
  if (M.Body->arg_size() != M.Inputs.size())
    return "its arguments are not its inputs";
  for (auto [Argument, In] : zip_equal(M.Body->args(), M.Inputs))
    if (sortOf(&Argument) != In.Type)
      return "an argument does not have the sort of its input";
  DominatorTree Dominators(*M.Body);
  SmallPtrSet<const BasicBlock *, 32> Seen;
  const BasicBlock *Exit = nullptr;
  BitVector HasValue(M.Outputs.size());
  for (BasicBlock *B : ReversePostOrderTraversal(M.Body)) {
    Seen.insert(B);
    if (!isa<BranchInst, ReturnInst>(B->getTerminator()))
      return "a block ends in neither a branch nor a return";
    for (const BasicBlock *Next : successors(B))
      if (Seen.contains(Next) && !Dominators.dominates(Next, B))
        return "a loop has two entries";
    for (Instruction &I : drop_end(*B)) {
      Operation O = decode(&I);
      if (!isWellSorted(M, O)) {
        Fault << "an operation is malformed:" << I;
        return Text;
      }
      if (O.Code != Op::Output)
        continue;
      if (HasValue[O.Id])
        return "an output has two values";
      HasValue.set(O.Id);
      if (Exit && Exit != B)
        return "its outputs are in more than one block";
      Exit = B;
    }
  }
  if (!HasValue.all())
    return "an output has no value";
  return std::nullopt;
}

} // namespace checkdp
