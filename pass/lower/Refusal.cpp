#include "pass/lower/Refusal.h"
#include "pass/lower/Limits.h"
#include "llvm/ADT/StringSet.h"
#include <cassert>

namespace checkdp::lower {

Diagnostic describe(const std::vector<Obstacle> &Obstacles) {
  assert(!Obstacles.empty());
  Diagnostic All{Obstacles.front().Where};
  llvm::StringSet<> Seen;
  for (const Obstacle &Each : Obstacles) {
    if (!Seen.insert(Each.Reason).second || Seen.size() > MaxReportedObstacles)
      continue;
    if (Seen.size() > 1)
      All.Message +=
          ". Also, at " +
          (Each.Where.File == All.Where.File ? "line "
                                             : Each.Where.File + ":") +
          std::to_string(Each.Where.Line) + ": ";
    All.Message += Each.Reason;
    if (!Each.Chain.empty())
      All.Message += " (reached through " + Each.Chain + ")";
  }
  if (Seen.size() > MaxReportedObstacles)
    All.Message += ". There are " +
                   std::to_string(Seen.size() - MaxReportedObstacles) +
                   " more obstacles";
  return All;
}

} // namespace checkdp::lower
