// The files that a run of the command covers, each with its flags.

#ifndef CHECKDP_ANNOTATE_COMMAND_PROJECT_H
#define CHECKDP_ANNOTATE_COMMAND_PROJECT_H

#include "annotate/command/Compile.h"
#include "annotate/syntax/Options.h"

namespace checkdp {

/// From the command line or the compilation database, in its order. A file
/// comes twice only with different flags.
std::variant<std::vector<SourceFile>, Diagnostic>
findSources(const Options &Chosen);

/// A path that starts at `Directory`, as one from the working directory: it is
/// relative if it lies below that, and otherwise absolute.
std::string pathFromHere(const std::string &Directory, const std::string &Path);

/// The same for every way to name one file.
std::string identityOf(const std::string &Path);

} // namespace checkdp

#endif
