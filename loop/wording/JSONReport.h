// The JSON report, which docs/reports.md describes.

#ifndef CHECKDP_LOOP_WORDING_JSONREPORT_H
#define CHECKDP_LOOP_WORDING_JSONREPORT_H

#include "loop/result/Result.h"
#include <span>

namespace llvm {
class raw_ostream; // NOLINT(readability-identifier-naming): LLVM's name
} // namespace llvm

namespace checkdp {

void writeJSONReport(llvm::raw_ostream &OS, std::span<const Result> Results);

} // namespace checkdp

#endif
