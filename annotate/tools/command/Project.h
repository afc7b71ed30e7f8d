// The files that a run of the command covers, each with its flags.

#ifndef CHECKDP_ANNOTATE_TOOLS_COMMAND_PROJECT_H
#define CHECKDP_ANNOTATE_TOOLS_COMMAND_PROJECT_H

#include "annotate/tools/compile/Compile.h"
#include "annotate/tools/compile/Paths.h"
#include "annotate/tools/options/Options.h"

namespace checkdp {

/// From the command line or the compilation database, in its order. A file
/// comes twice only with different flags.
std::variant<std::vector<SourceFile>, Diagnostic>
findSources(const Options &Chosen);

} // namespace checkdp

#endif
