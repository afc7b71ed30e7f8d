#include "pass/lower/simplify/Signature.h"
#include "pass/lower/simplify/Folder.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include <map>

using namespace llvm;

namespace checkdp {
namespace {

void markLength(Model &Result, const Operation &Marker, Refusal &Faults) {
  const PrivateSpec &Rule = Result.Spec.Privates[Marker.Id];
  if (Rule.Kind->Moves != Spread::Insertion)
    return;
  const auto *Length = dyn_cast<Argument>(Marker.Operands[0]);
  Input *In = Length ? &Result.Inputs[Length->getArgNo()] : nullptr;
  Faults.moveTo(Rule.Where);
  if (!In)
    return Faults.refuse("the length '" + Rule.Length + "' of " +
                         Rule.Kind->Macro +
                         " changes with the records, so it must be a plain "
                         "parameter, field or global of an integer type");
  if (In->Private)
    return Faults.refuse("the length '" + Rule.Length +
                         "' is made private twice; for parallel arrays, put "
                         "the fields of a record in one struct");
  In->Private = Marker.Id;
  In->IsLength = true;
}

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

void settleInputs(Model &Result, Refusal &Faults) {
  size_t Markers = 0;
  for (Instruction &I : instructions(*Result.Body)) {
    Operation O = isa<CallInst>(I) ? decode(&I) : Operation();
    Markers += is_contained({Op::Claim, Op::Require, Op::Private}, O.Code);
    if (O.Code == Op::Private)
      markLength(Result, O, Faults);
  }
  Faults.moveTo(Result.Spec.Claim.Where);
  if (Markers != 1 + Result.Spec.Requires.size() + Result.Spec.Privates.size())
    Faults.refuse(
        "the annotations cannot all be evaluated, as when one divides by zero");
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
}

bool settleOutputs(Model &Result, Refusal &Faults) {
  BitVector Doubted(Result.Outputs.size()), Written = Doubted;
  bool HadNotes = false;
  for (Instruction &I : make_early_inc_range(instructions(*Result.Body))) {
    std::optional<Operation> Note = match(&I, Op::Note);
    if (!Note)
      continue;
    Value *Subject = Note->Operands[0];
    auto At = [&](unsigned K) {
      return cast<ConstantInt>(Note->Operands[K])->getZExtValue();
    };
    if (Note->Id == WriteNote)
      (numberIn(Subject) == 0 ? Doubted : Written).set(At(1), At(2));
    if (Note->Id == RefusalNote)
      Faults.confirm(At(0));
    if (Note->Id == PointerNote && !isa<Constant>(Subject) &&
        !match(Subject, Op::Unset)) {
      Faults.moveTo(locationOf(&I));
      Faults.refuse("the function returns a pointer that may vary, which "
                    "cannot be modelled; return an index or a status instead");
    }
    I.eraseFromParent();
    HadNotes = true;
  }
  for (Instruction &I : make_early_inc_range(instructions(*Result.Body)))
    if (auto Final = match(&I, Op::Output);
        Final && Doubted[Final->Id] && !Written[Final->Id])
      I.eraseFromParent();
  keepUsed(*Result.Body, Op::Output, Result.Outputs);
  linkNaNFlags(Result.Outputs);
  return HadNotes;
}

void settleSites(Model &Result) {
  keepUsed(*Result.Body, Op::Draw, Result.Sites);
}

} // namespace checkdp
