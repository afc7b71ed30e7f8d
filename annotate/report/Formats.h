// The writers behind Reporter, one for each format that quotes the source.

#ifndef CHECKDP_ANNOTATE_REPORT_FORMATS_H
#define CHECKDP_ANNOTATE_REPORT_FORMATS_H

#include "annotate/report/Sources.h"
#include "loop/result/Result.h"
#include "llvm/Support/raw_ostream.h"
#include <span>

namespace checkdp {

void writeText(llvm::raw_ostream &OS, const Result &R, Sources &Files);

/// "2 proved, 1 refuted".
std::string summarise(std::span<const Result> Results);

void writeSARIF(llvm::raw_ostream &OS, std::span<const Result> Results,
                Sources &Files);

void writeHTML(llvm::raw_ostream &OS, std::span<const Result> Results,
               Sources &Files);

} // namespace checkdp

#endif
