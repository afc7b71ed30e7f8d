// The names of source files, as messages show them.

#ifndef CHECKDP_ANNOTATE_TOOLS_COMPILE_PATHS_H
#define CHECKDP_ANNOTATE_TOOLS_COMPILE_PATHS_H

#include <string>

namespace checkdp {

/// A path that starts at `Directory`, as one from the working directory: it is
/// relative if it lies below that, and otherwise absolute.
std::string pathFromHere(const std::string &Directory, const std::string &Path);

/// The same for every way to name one file.
std::string identityOf(const std::string &Path);

} // namespace checkdp

#endif
