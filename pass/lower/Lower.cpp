// The stages of lowering, in order: flatten/ inlines, memory/ finds objects and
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

void translate(const Function &Entry, const ModuleSpec &Spec, Model &Result,
               Refusal &Faults) {
  FlatFunction Flat = inlineCalls(Entry, Faults);
  if (Faults.failed())
    return;
  promoteVariables(Flat);
  PointsTo Aims(Flat, Spec, Result.Spec, Faults);
  if (!Faults.failed())
    Translator(Flat, Spec, Aims, Result, Faults).run();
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
