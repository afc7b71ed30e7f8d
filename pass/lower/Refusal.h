// How the lowering says that it cannot account for something.
//
// A refusal is thrown, so that no code can carry on as if the step had been
// made. The evaluator catches it at the instruction, and keeps an obstacle.

#ifndef CHECKDP_PASS_LOWER_REFUSAL_H
#define CHECKDP_PASS_LOWER_REFUSAL_H

#include "pass/spec/Diagnostic.h"
#include "llvm/ADT/Twine.h"
#include <optional>
#include <vector>

namespace checkdp::lower {

struct Refusal {
  enum KindType {
    /// A call that holds it may still be treated as public computation.
    Local,
    /// It could touch anything, so nothing that holds it can be modelled.
    Final,
    /// It only follows from an earlier obstacle.
    Echo,
    /// A limit has run out, and the evaluation stops.
    Exhausted,
  };
  KindType Kind;
  std::string Reason;
};

[[noreturn]] inline void refuse(const llvm::Twine &Reason,
                                Refusal::KindType Kind = Refusal::Local) {
  throw Refusal{Kind, Reason.str()};
}

struct Obstacle {
  std::string Reason;
  Location Where; ///< The innermost line in the file of the claim.
  /// The calls from there to the construct; empty if it is in that file.
  std::string Chain;
  /// The call that may be treated as public computation instead, if any.
  std::optional<unsigned> Call;
};

/// One message for all the distinct obstacles, at the place of the first.
Diagnostic describe(const std::vector<Obstacle> &Obstacles);

} // namespace checkdp::lower

#endif
