// The bits of an object that are in no column.

#ifndef CHECKDP_PASS_LOWER_MEMORY_SCALARS_H
#define CHECKDP_PASS_LOWER_MEMORY_SCALARS_H

#include "pass/lower/memory/Declared.h"

namespace checkdp::lower {

/// What has not been written has its first value.
Bits readScalars(Machine &M, const Path &In, ObjectId Id, int64_t Begin,
                 int64_t Size, Reading As);
void writeScalars(Contents &Held, int64_t Begin, const Bits &Value);

} // namespace checkdp::lower

#endif
