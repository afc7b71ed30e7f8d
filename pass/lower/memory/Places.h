// How the source names the parts of inputs.

#ifndef CHECKDP_PASS_LOWER_MEMORY_PLACES_H
#define CHECKDP_PASS_LOWER_MEMORY_PLACES_H

#include "pass/lower/memory/Declared.h"

namespace checkdp::lower {

/// How the source names some bits of an input, or a column if `Cells` is one.
Place placeOf(Machine &M, ObjectId Id, const Lattice &Cells, bool IsReal,
              bool IsSigned);
/// The place of a leaf, with its last `Open` subscripts left open.
Place placeOf(Machine &M, ObjectId Id, const Leaf &At, size_t Open = 0);
/// The pointer that leads to a pointee.
Leaf holderOf(Machine &M, ObjectId Pointee);

} // namespace checkdp::lower

#endif
