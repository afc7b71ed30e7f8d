// A result in words: a headline and located notes. Clang's diagnostics, opt
// and every report format say the same thing because they all start here.

#ifndef CHECKDP_LOOP_WORDING_EXPLANATION_H
#define CHECKDP_LOOP_WORDING_EXPLANATION_H

#include "loop/result/Result.h"
#include <span>

namespace checkdp {

struct ResultNote {
  Location Where; ///< Unknown for a note that goes on from the one before.
  std::string Message;
  /// When not empty, a fix-it: the new argument of the DP_CLAIM at `Where`.
  std::string NewClaim;
};

struct Explanation {
  Diagnostic Headline;
  std::vector<ResultNote> Notes;
};

Explanation explain(const Result &R);

/// Why the claim holds, in one sentence.
std::string explainMethod(const Proof &P);

/// What the alignments use beyond C; may be empty.
std::string explainNotation(const Proof &P);

/// "proved", "refuted", "unknown" or "error".
const char *verdictName(Verdict V);

/// "remark", "warning" or "error", as a compiler ranks the verdict.
const char *severityName(Verdict V);

/// The first of 3, 1, 2 and 0 that occurs.
int exitStatus(std::span<const Result> Results);

/// An error that belongs to no claim, such as a file that does not compile.
Result errorResult(const Diagnostic &Cause);

} // namespace checkdp

#endif
