// Links a copy of a model's module, under names that are free.

#include "pass/print/Link.h"
#include "llvm/IR/Module.h"
#include "llvm/Linker/Linker.h"
#include "llvm/Transforms/Utils/Cloning.h"

namespace checkdp {

std::optional<Diagnostic> linkModel(llvm::Module &Into, const Model &Added) {
  std::unique_ptr<llvm::Module> Copy = llvm::CloneModule(*Added.Module);
  Copy->setDataLayout(Into.getDataLayout());
  Copy->setTargetTriple(Into.getTargetTriple());
  // Overloads have one name, and so does a second run of a pass.
  for (llvm::Function &F : *Copy)
    while (!F.isDeclaration() && Into.getNamedValue(F.getName()))
      F.setName(F.getName() + ".again");
  if (llvm::Linker::linkModules(Into, std::move(Copy)))
    return Diagnostic{{}, "its functions clash with those of the module"};
  return std::nullopt;
}

} // namespace checkdp
