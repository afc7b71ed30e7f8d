// Runs passes of the evaluator until its plan is settled, and then normalises
// the model that the last one wrote.

#include "pass/lower/Lower.h"
#include "pass/ir/Verifier.h"
#include "pass/lower/Pass.h"
#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/boundary/Release.h"
#include "pass/lower/evaluate/Obstacles.h"
#include "pass/normalize/NonFinite.h"
#include "pass/normalize/Signature.h"
#include "pass/normalize/Simplify.h"

using namespace llvm;

namespace checkdp {
using namespace lower;
namespace {

using Lowered = std::variant<Model, Diagnostic>;

Model emptyModel(LLVMContext &Context, const ClaimSpec &Claim) {
  Model Result{Claim, std::make_shared<Module>("model", Context)};
  Result.Body = Function::Create(
      FunctionType::get(Type::getVoidTy(Context), /*isVarArg=*/false),
      Function::ExternalLinkage, "", *Result.Module);
  Result.FixedRecords.resize(Claim.Privates.size());
  // A name of the user's must not be taken for one of LLVM's intrinsics.
  Result.Body->setName(
      StringRef(Claim.Function).contains('.') ? "model" : Claim.Function);
  return Result;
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

/// A model that is not well formed must never reach a solver.
void verify(const Model &Result) {
  if (std::optional<std::string> Fault = verifyModel(Result))
    report_fatal_error("the lowering wrote a bad model: " + Twine(*Fault));
}

Lowered normalise(Model Result,
                  const std::map<unsigned, Obstacle> &PublicCalls) {
  removeDeadValues(*Result.Body);
  verify(Result);
  if (std::optional<Diagnostic> Fault = removeNonFinite(Result))
    return *Fault;
  simplifyModel(Result);
  if (std::vector<Obstacle> Leaks = findExactArguments(Result, PublicCalls);
      !Leaks.empty())
    return describe(Leaks);
  if (std::optional<Diagnostic> Fault = settleInputs(Result))
    return *Fault;
  settleSites(Result);
  evenOutExcerpts(Result);
  listPublicCalls(Result);
  fillLocations(Result);
  removeUnusedDeclarations(Result);
  verify(Result);
  return Result;
}

class Lowering {
public:
  Lowering(const Module &Annotated, const ModuleSpec &Spec,
           const ClaimSpec &Claim)
      : Annotated(Annotated), Spec(Spec), Claim(Claim) {}

  /// What a loop of known length computes is known only if it is unrolled, so
  /// that is tried before giving up.
  Lowered run() {
    Lowered Kept = attempt({});
    if (std::holds_alternative<Model>(Kept) || !MayGainByUnrolling)
      return Kept;
    Plan Unrolling;
    Unrolling.Unrolls = true;
    Lowered Unrolled = attempt(std::move(Unrolling));
    return std::holds_alternative<Model>(Unrolled) ? Unrolled : Kept;
  }

private:
  Lowered attempt(Plan Choices) {
    int64_t Fuel = MaxInstructions;
    for (unsigned Pass = 0; Pass < MaxPasses; ++Pass) {
      Model Result = emptyModel(Annotated.getContext(), Claim);
      Machine M(Annotated, Spec, Result, Choices, Functions, Fuel);
      try {
        runPass(M);
      } catch (const Exhausted &) {
        MayGainByUnrolling = false;
        return describe(M.Obstacles);
      }
      MayGainByUnrolling |= M.HasCountedLoop;
      if (M.IsStale)
        continue;
      if (M.Obstacles.empty())
        return normalise(std::move(Result), M.PublicCalls);
      bool IsSettled = true;
      for (const Obstacle &Each : M.Obstacles)
        if (Each.Call)
          IsSettled &= !Choices.Summarised.try_emplace(*Each.Call, Each).second;
      if (IsSettled) {
        append_range(M.Obstacles, findExactArguments(M));
        return describe(M.Obstacles);
      }
    }
    return Diagnostic{Claim.Where,
                      "the function uses its memory in too many different ways "
                      "to be modelled; check a smaller part of it"};
  }

  const Module &Annotated;
  const ModuleSpec &Spec;
  const ClaimSpec &Claim;
  Library Functions;
  bool MayGainByUnrolling = false;
};

} // namespace

Lowered lowerClaim(const Module &Annotated, const ModuleSpec &Spec,
                   const ClaimSpec &Claim) {
  if (Claim.Fault)
    return *Claim.Fault;
  return Lowering(Annotated, Spec, Claim).run();
}

} // namespace checkdp
