// The stages of lowering, in order: inline/ inlines, memory/ finds objects and
// gives them an SSA form, translate/ writes model IR, and simplify/ tidies it.

#include "pass/lower/Lower.h"
#include "pass/lower/simplify/NonFinite.h"
#include "pass/lower/simplify/Simplify.h"
#include "pass/lower/translate/Translator.h"

using namespace llvm;

namespace checkdp {
namespace {

Model emptyModel(LLVMContext &Context, const ClaimSpec &Claim) {
  Model Result{Claim, std::make_shared<Module>("model", Context)};
  Result.Body = Function::Create(
      FunctionType::get(Type::getVoidTy(Context), /*isVarArg=*/false),
      Function::ExternalLinkage, "", *Result.Module);
  // A name of the user's must not be taken for one of LLVM's intrinsics.
  Result.Body->setName(
      StringRef(Claim.Function).contains('.') ? "model" : Claim.Function);
  return Result;
}

/// A marker that was lost would leave a weaker claim to be proved.
void countMarkers(const Function &Entry, const ClaimSpec &Claim,
                  Refusal &Faults) {
  const std::pair<StringRef, size_t> Expected[] = {
      {ClaimMarker, 1},
      {RequiresMarker, Claim.Requires.size()},
      {PrivateMarker, Claim.Privates.size()}};
  for (const auto &[Name, Count] : Expected) {
    const Function *Marker = Entry.getParent()->getFunction(Name);
    size_t Found = !Marker ? 0 : count_if(Marker->users(), [&](const User *U) {
      return isa<CallInst>(U) && cast<CallInst>(U)->getFunction() == &Entry;
    });
    if (Found != Count)
      Faults.refuse("its entry function calls '" + Name + "' " + Twine(Found) +
                    " times, where its annotations need " + Twine(Count));
  }
}

void translate(const Function &Entry, const ModuleSpec &Spec, Model &Result,
               Refusal &Faults) {
  countMarkers(Entry, Result.Spec, Faults);
  InlinedFunction Inlined = inlineCalls(Entry, Faults);
  if (Faults.failed())
    return;
  promoteVariables(Inlined);
  PointsTo Aims(Inlined, Spec, Result.Spec, Faults);
  if (!Faults.failed())
    Translator(Inlined, Spec, Aims, Result, Faults).run();
}

/// Gives a phi, or a simplified truth value, the location of what follows it.
void fillLocations(Model &Result) {
  for (BasicBlock &B : *Result.Body) {
    Location Next = Result.Spec.Where;
    for (Instruction &I : reverse(B))
      if (Location Own = locationOf(&I); Own.Line)
        Next = std::move(Own);
      else
        setLocation(&I, Next);
  }
}

void removeUnusedDeclarations(Model &Result) {
  for (Function &F : make_early_inc_range(*Result.Module))
    if (F.isDeclaration() && F.use_empty())
      F.eraseFromParent();
}

} // namespace

std::variant<Model, Diagnostic> lowerClaim(const Module &Annotated,
                                           const ModuleSpec &Spec,
                                           const ClaimSpec &Claim) {
  if (Claim.Fault)
    return *Claim.Fault;
  Refusal Faults;
  Faults.moveTo(Claim.Where);
  Model Result = emptyModel(Annotated.getContext(), Claim);
  translate(*Annotated.getFunction(Claim.Entry), Spec, Result, Faults);
  if (!Faults.failed()) {
    removeDeadValues(*Result.Body);
    removeNonFinite(Result, Faults);
  }
  if (!Faults.failed()) {
    simplifyModel(Result);
    if (Faults.hasPostponed() && decideByPreconditions(*Result.Body))
      simplifyModel(Result);
    if (settleOutputs(Result, Faults))
      simplifyModel(Result);
    settleInputs(Result, Faults);
    settleSites(Result);
  }
  if (Faults.failed())
    return Faults.reason();
  fillLocations(Result);
  removeUnusedDeclarations(Result);
  return Result;
}

} // namespace checkdp
