// What `checkdp-verify` and `checkdp-transform` do. Both print their messages
// and then, if opt should fail, raise an error in the module's context.

#ifndef CHECKDP_ANNOTATE_TOOLS_OPT_PASSES_H
#define CHECKDP_ANNOTATE_TOOLS_OPT_PASSES_H

#include "annotate/tools/options/Options.h"

namespace checkdp {

/// Leaves the module as it was.
void verifyClaims(llvm::Module &M, const Options &Chosen);

/// Adds the instrumented functions of each claim to the module.
void transformClaims(llvm::Module &M, const Options &Chosen);

} // namespace checkdp

#endif
