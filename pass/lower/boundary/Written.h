// Which parts of the caller's memory the function releases by writing them.

#ifndef CHECKDP_PASS_LOWER_BOUNDARY_WRITTEN_H
#define CHECKDP_PASS_LOWER_BOUNDARY_WRITTEN_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

struct WrittenPart {
  std::set<std::pair<int64_t, int64_t>> Ranges; ///< Of scalars, in bits.
  std::set<unsigned> Columns;
};

/// What any of the paths has written outside DP_SCRATCH, and the private data
/// that shares an array with it. A container counts as written in its holder.
std::map<ObjectId, WrittenPart> findWritten(Machine &M, const Paths &Exits);

bool isScratch(const InitialState &Own, int64_t Begin, int64_t End);

} // namespace checkdp::lower

#endif
