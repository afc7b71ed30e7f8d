// Makes the passes known to opt.

#include "annotate/tools/opt/Passes.h"
#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"

#if __has_include("llvm/Plugins/PassPlugin.h") // Where LLVM 22 has it.
#include "llvm/Plugins/PassPlugin.h"
#else
#include "llvm/Passes/PassPlugin.h"
#endif

using namespace llvm;

namespace checkdp {
namespace {

struct CheckDPPass : PassInfoMixin<CheckDPPass> {
  bool Transforms = false;
  std::string Parameters;

  PreservedAnalyses run(Module &M, ModuleAnalysisManager &) {
    Options Chosen = parsePassParameters(Parameters);
    if (Chosen.Mistake)
      M.getContext().emitError("checkdp: " + *Chosen.Mistake);
    else
      (Transforms ? transformClaims : verifyClaims)(M, Chosen);
    return Transforms ? PreservedAnalyses::none() : PreservedAnalyses::all();
  }

  static bool isRequired() { return true; }
};

bool parsePass(StringRef Name, ModulePassManager &Passes,
               ArrayRef<PassBuilder::PipelineElement>) {
  bool Transforms = Name.consume_front("checkdp-transform");
  if (!Transforms && !Name.consume_front("checkdp-verify"))
    return false;
  if (!Name.empty() && !(Name.consume_front("<") && Name.consume_back(">")))
    return false;
  Passes.addPass(CheckDPPass{{}, Transforms, Name.str()});
  return true;
}

} // namespace
} // namespace checkdp

extern "C" LLVM_ATTRIBUTE_VISIBILITY_DEFAULT PassPluginLibraryInfo
llvmGetPassPluginInfo() {
  return {LLVM_PLUGIN_API_VERSION, "CheckDP", CHECKDP_VERSION,
          [](PassBuilder &Builder) {
            Builder.registerPipelineParsingCallback(checkdp::parsePass);
          }};
}
