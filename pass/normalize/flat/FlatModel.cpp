#include "pass/normalize/flat/FlatModel.h"
#include "pass/ir/flat/Verifier.h"
#include "pass/normalize/flat/Flatten.h"
#include "llvm/ADT/Twine.h"

namespace checkdp {

static FlatFunction flattenAndRewrite(const Model &M) {
  FlatFunction F = flatten(M);
  fuseLoops(F);
  deferNoise(F, M);
  synchronizeLoops(F, M);
  sinkDraws(F);
  findPublicGuard(F);
  if (std::optional<std::string> Fault = verifyFlatFunction(F))
    llvm::report_fatal_error(llvm::Twine("in a flat function, ") + *Fault);
  return F;
}

FlatModel::FlatModel(const Model &M) : M(M), F(flattenAndRewrite(M)) {}

} // namespace checkdp
