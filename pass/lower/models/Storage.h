// The memory of a container. It has room for any number of elements, so the
// library's own code never needs to move them, and a proof sees one array.

#ifndef CHECKDP_PASS_LOWER_MODELS_STORAGE_H
#define CHECKDP_PASS_LOWER_MODELS_STORAGE_H

#include "pass/lower/memory/Blocks.h"
#include "pass/lower/models/Registry.h"

namespace checkdp::lower {

/// Lists what a proof relies on when a container grows.
void assumeRoom(Machine &M);

/// A pointer to new storage, which starts as zeros.
Datum allocateStorage(Machine &M, const void *Origin = nullptr);

/// Whether the call is of a member of that container, with the usual allocator.
bool isMemberOf(const Call &C, Container Kind);

/// The address of a field of the container that a member is called on.
Datum memberField(const Call &C, llvm::StringRef Name);

/// The model of `capacity`.
bool givesCapacity(Machine &M, Call &C);

/// Throws `std::length_error` for a count that was a negative number.
void checkLength(Machine &M, const Bits &Count);

} // namespace checkdp::lower

#endif
