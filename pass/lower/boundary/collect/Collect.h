// Names and reads all that one returning path shows to the caller. A typed
// result shows its fields, a container its size and elements, and a pointer
// what it leads to. Whatever has no such name is covered without one.

#ifndef CHECKDP_PASS_LOWER_BOUNDARY_COLLECT_COLLECT_H
#define CHECKDP_PASS_LOWER_BOUNDARY_COLLECT_COLLECT_H

#include "pass/lower/boundary/Written.h"
#include "pass/lower/state/Shape.h"

namespace checkdp::lower {

struct Shown {
  Output Entry;
  llvm::Value *Held = nullptr; ///< Zero where it does not exist.
  std::string Existing;        ///< The key of Output::Existing, if it has one.
};

/// By a key that is the same for the same thing on every path.
using Collected =
    llvm::MapVector<std::string, Shown, std::map<std::string, unsigned>>;

Collected collectOutputs(Machine &M, ObjectId Result,
                         const std::map<ObjectId, WrittenPart> &Written);

} // namespace checkdp::lower

#endif
