#include "pass/normalize/Signature.h"
#include "pass/ir/Folder.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include <map>

using namespace llvm;

namespace checkdp {
namespace {

/// Drops the entries of a table that no operation refers to any more.
template <typename Entry>
void keepUsed(Function &Body, Op Code, std::vector<Entry> &Table) {
  std::map<int, Instruction *> Uses;
  for (Instruction &I : instructions(Body))
    if (std::optional<Operation> O = match(&I, Code))
      Uses[O->Id] = &I;
  std::vector<Entry> All = std::exchange(Table, {});
  for (auto [Id, Old] : Uses) {
    Operation O = decode(Old);
    O.Id = int(Table.size());
    Table.push_back(All[Id]);
    replaceValue(*Old, Folder(Old).create(O));
  }
}

void linkNaNFlags(std::vector<Output> &Outputs) {
  for (auto [Id, Flag] : enumerate(Outputs)) {
    Place Tested = Flag.Target;
    if (Tested.Steps.empty() || Tested.Steps.back().Kind != PathStep::NaNTest)
      continue;
    Tested.Steps.pop_back();
    for (Output &Number : Outputs)
      if (Number.Target == Tested)
        Number.NaNFlag = Id;
  }
}

} // namespace

void assume(Model &Result, const std::string &Assumption) {
  if (!is_contained(Result.Assumptions, Assumption))
    Result.Assumptions.push_back(Assumption);
}

void resetArguments(Model &Result, ArrayRef<unsigned> OldIds) {
  Function *Old = Result.Body;
  SmallVector<Type *> Types;
  for (const Input &In : Result.Inputs)
    Types.push_back(typeOf(In.Type, Old->getContext()));
  Result.Body =
      Function::Create(FunctionType::get(Old->getReturnType(), Types, false),
                       Function::ExternalLinkage, "", *Result.Module);
  Result.Body->takeName(Old);
  Result.Body->splice(Result.Body->end(), Old);
  for (auto [New, Id] : zip(Result.Body->args(), OldIds))
    Old->getArg(Id)->replaceAllUsesWith(&New);
  for (auto [New, In] : zip(Result.Body->args(), Result.Inputs))
    New.setName(In.Source.str() + (In.IsNullFlag ? " == NULL" : ""));
  Old->eraseFromParent();
}

std::optional<Diagnostic> settleInputs(Model &Result) {
  size_t Markers = 0;
  for (Instruction &I : instructions(*Result.Body)) {
    Operation O = isa<CallInst>(I) ? decode(&I) : Operation();
    Markers += is_contained({Op::Claim, Op::Require, Op::Private}, O.Code);
  }
  if (Markers != 1 + Result.Spec.Requires.size() + Result.Spec.Privates.size())
    return Diagnostic{
        Result.Spec.Claim.Where,
        "the annotations cannot all be evaluated, as when one divides by zero"};
  std::vector<Input> All = std::exchange(Result.Inputs, {});
  SmallVector<unsigned> Kept;
  for (auto [Id, In] : enumerate(All)) {
    bool IsPlainParameter = In.Source.Kind == Place::Parameter &&
                            In.Source.Steps.empty() && !In.IsNullFlag;
    if (IsPlainParameter || In.Private ||
        !Result.Body->getArg(Id)->use_empty()) {
      Kept.push_back(Id);
      Result.Inputs.push_back(std::move(In));
    }
  }
  resetArguments(Result, Kept);
  return std::nullopt;
}

void settleSites(Model &Result) {
  keepUsed(*Result.Body, Op::Draw, Result.Sites);
  keepUsed(*Result.Body, Op::Release, Result.Releases);
  // They are all in one block, so all stay or none does.
  keepUsed(*Result.Body, Op::Output, Result.Outputs);
  linkNaNFlags(Result.Outputs);
}

} // namespace checkdp
