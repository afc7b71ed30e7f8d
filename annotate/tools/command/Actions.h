// The things that the command can be asked to do. Each returns its exit status.

#ifndef CHECKDP_ANNOTATE_TOOLS_COMMAND_ACTIONS_H
#define CHECKDP_ANNOTATE_TOOLS_COMMAND_ACTIONS_H

#include "annotate/tools/compile/Compile.h"
#include "annotate/tools/options/Options.h"

namespace checkdp {

int check(const Options &Chosen, const std::vector<SourceFile> &Files);

/// Only removes what earlier runs wrote for the files.
int clean(const Options &Chosen, const std::vector<SourceFile> &Files);

int emit(const Options &Chosen, const SourceFile &File);

/// Reports why the command cannot go on, in the format that was asked for.
int fail(const Options &Chosen, const Diagnostic &Cause);

/// Whether a terminal shows the stream, and NO_COLOR is not set.
bool wantsColour(const llvm::raw_ostream &Stream);

} // namespace checkdp

#endif
