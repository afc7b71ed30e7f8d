// What `--trace` shows of the searches, on standard error.

#ifndef CHECKDP_PASS_PRINT_TRACE_H
#define CHECKDP_PASS_PRINT_TRACE_H

#include "llvm/ADT/Twine.h"
#include "llvm/Support/raw_ostream.h"

namespace checkdp {

/// For the whole process, which is one worker.
inline bool IsTracing = false;

/// Calls `Write` with the stream, after the start of a line, only when tracing.
template <typename Function> void trace(llvm::StringRef Topic, Function Write) {
  if (!IsTracing)
    return;
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Write(OS);
  // In one piece, since the workers share the stream.
  llvm::errs() << ("trace: " + Topic + ": " + llvm::StringRef(Text).rtrim() +
                   "\n")
                      .str();
}

} // namespace checkdp

#endif
