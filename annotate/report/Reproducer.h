// A program that shows a counterexample by running the user's own function.

#ifndef CHECKDP_ANNOTATE_REPORT_REPRODUCER_H
#define CHECKDP_ANNOTATE_REPORT_REPRODUCER_H

#include "loop/driver/Engine.h"
#include "loop/driver/OutputDirectory.h"

namespace checkdp {

/// The translation unit that a claim came from.
struct ReproducedFile {
  std::string Path; ///< Absolute, or relative to the working directory.
  bool IsCXX = false;
  /// Its compiler's flags. Those that a build needs (-I, -D, -include, -std
  /// and so on) are repeated in the reproducer's instructions.
  std::vector<std::string> Flags;
  std::string Directory; ///< Where paths in the flags start; empty for here.
};

/// Does nothing unless `R` is refuted. Sets `R.Reproducer` to the file that it
/// wrote; when it cannot write one, returns why. `Directory` must have been
/// cleared for the job.
std::optional<Diagnostic> writeReproducer(OutputDirectory &Directory,
                                          const ReproducedFile &File,
                                          const VerifyJob &Job, Result &R);

} // namespace checkdp

#endif
