// The command's output in any format. Source text is read from the paths in
// the results' locations, relative to the working directory.

#ifndef CHECKDP_ANNOTATE_REPORT_REPORTER_H
#define CHECKDP_ANNOTATE_REPORT_REPORTER_H

#include "annotate/report/Sources.h"
#include "loop/result/Result.h"
#include "loop/wording/ReportFormat.h"

namespace llvm {
class raw_ostream; // NOLINT(readability-identifier-naming): LLVM's name
} // namespace llvm

namespace checkdp {

class Reporter {
public:
  /// Text is coloured when `OS.enable_colors(true)` has been called.
  Reporter(llvm::raw_ostream &OS, ReportFormat Format)
      : OS(OS), Format(Format) {}

  /// Text is printed at once, and the other formats by `finish`.
  void add(Result R);

  /// Ends the report, text with a summary, and returns the exit status.
  int finish();

private:
  llvm::raw_ostream &OS;
  ReportFormat Format;
  Sources Files;
  std::vector<Result> Results;
};

} // namespace checkdp

#endif
