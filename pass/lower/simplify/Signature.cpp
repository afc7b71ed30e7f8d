#include "pass/lower/simplify/Signature.h"
#include "pass/lower/simplify/Emitter.h"
#include "llvm/IR/InstIterator.h"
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
  for (Instruction &I : instructions(*Result.Body))
    if (std::optional<Operation> Marker = match(&I, Op::Private))
      markLength(Result, *Marker, Faults);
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

void settleSites(Model &Result) {
  std::map<int, Instruction *> Draws;
  for (Instruction &I : instructions(*Result.Body))
    if (std::optional<Operation> Draw = match(&I, Op::Draw))
      Draws[Draw->Id] = &I;
  std::vector<Site> All = std::exchange(Result.Sites, {});
  for (auto [Id, Old] : Draws) {
    Operation Draw = decode(Old);
    Draw.Id = int(Result.Sites.size());
    Result.Sites.push_back(All[Id]);
    replaceValue(*Old, Emitter(Old).create(Draw));
  }
}

} // namespace checkdp
