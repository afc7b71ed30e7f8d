// Where the command's companions are, in a build tree or an installation.

#ifndef CHECKDP_ANNOTATE_TOOLS_COMPILE_INSTALLATION_H
#define CHECKDP_ANNOTATE_TOOLS_COMPILE_INSTALLATION_H

#include <string>

namespace checkdp {

/// The directory that holds <checkdp.h>.
std::string includeDirectory();

std::string pluginPath();

/// The Clang that checkdp was built against. It is never run, but Clang's
/// library finds its own headers and the system's from this path.
std::string clangPath();

} // namespace checkdp

#endif
