// Reports verdicts as Clang's own diagnostics.

#ifndef CHECKDP_ANNOTATE_TOOLS_PLUGIN_VERDICTS_H
#define CHECKDP_ANNOTATE_TOOLS_PLUGIN_VERDICTS_H

#include "loop/result/Result.h"

namespace clang {
class DiagnosticsEngine;
class LangOptions;
} // namespace clang

namespace checkdp {

void diagnose(clang::DiagnosticsEngine &Engine,
              const clang::LangOptions &Language, const Result &R,
              bool UnknownIsError);

} // namespace checkdp

#endif
