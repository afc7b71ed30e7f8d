// Converts a file in the published Python tool's format to annotated C.

#ifndef CHECKDP_ANNOTATE_TOOLS_IMPORT_IMPORT_H
#define CHECKDP_ANNOTATE_TOOLS_IMPORT_IMPORT_H

#include "annotate/tools/compile/Compile.h"

namespace checkdp {

/// Keeps the file's comments and layout.
std::variant<std::string, Diagnostic> importFile(const SourceFile &File);

} // namespace checkdp

#endif
