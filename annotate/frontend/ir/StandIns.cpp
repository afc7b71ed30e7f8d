#include "annotate/frontend/ir/StandIns.h"
#include "pass/spec/Spec.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Function.h"

using namespace llvm;

namespace checkdp {
namespace {

void replaceFunction(Function &Original, Function &Replacement) {
  Replacement.takeName(&Original);
  Original.replaceAllUsesWith(&Replacement);
  Original.eraseFromParent();
}

} // namespace

void installSampler(Function &Original, Function &Body) {
  replaceFunction(Original, Body);
  Body.addFnAttr(SamplerAttribute);
}

void installRelease(Function &Original, Function &Body,
                    const ReleaseFacts &Facts) {
  LLVMContext &Context = Body.getContext();
  // The stand-in is empty, but the real function may throw.
  if (!Original.doesNotThrow())
    Body.removeFnAttr(Attribute::NoUnwind);
  for (Argument &Parameter : Body.args()) {
    // This tells a scalar from a struct that is passed in registers.
    if (!Parameter.getName().contains(".coerce"))
      Parameter.addAttr(Attribute::NoUndef);
    if (is_contained(Facts.Unsigned, Parameter.getName()))
      Parameter.addAttr(Attribute::get(Context, UnsignedAttribute));
    if (auto Size = Facts.PointeeSizes.find(Parameter.getName().str());
        Size != Facts.PointeeSizes.end())
      Parameter.addAttr(
          Attribute::get(Context, PointeeAttribute, itostr(Size->second)));
  }
  Body.deleteBody();
  Body.setComdat(nullptr);
  Body.addFnAttr(ReleaseAttribute, Facts.Name);
  if (!Facts.Uses.empty()) {
    Body.addFnAttr(UsesAttribute, join(Facts.Uses, "\n"));
    Body.addFnAttr(AssignsAttribute, join(Facts.Assigns, "\n"));
  }
  if (Facts.Writes)
    Body.addFnAttr(WritesAttribute);
  if (!Facts.KeepsBody || Original.isDeclaration()) {
    replaceFunction(Original, Body);
    return;
  }
  Body.takeName(&Original);
  Original.replaceUsesWithIf(
      &Body, [](const Use &U) { return !isa<BlockAddress>(U.getUser()); });
  Original.setName(Body.getName() + ".body");
  Original.setComdat(nullptr);
  Original.setLinkage(GlobalValue::InternalLinkage);
  Body.addFnAttr(BodyAttribute, Original.getName());
}

} // namespace checkdp
