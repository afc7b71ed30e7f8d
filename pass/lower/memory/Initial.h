// What memory holds until the function writes it. A number that the function
// reads from the caller's memory becomes an input of the model.

#ifndef CHECKDP_PASS_LOWER_MEMORY_INITIAL_H
#define CHECKDP_PASS_LOWER_MEMORY_INITIAL_H

#include "pass/lower/memory/Declared.h"
#include "pass/lower/state/Shape.h"

namespace checkdp::lower {

/// The offset that stands for the end of a container's room, which has none.
inline constexpr int64_t EndOfStorage = MaxOffset;

/// What bits of any object that are in no column hold until they are written.
Bits initialBits(Machine &M, ObjectId Id, int64_t Begin, int64_t Size,
                 Reading As);
/// The same for a column. It is not an array if all its cells are alike.
Datum initialColumn(Machine &M, ObjectId Id, unsigned Index);

/// The entry for a datum that is an input, or null.
PendingInput *findInput(Machine &M, const llvm::Value *Number);

/// Whether the pointer that leads to a pointee is null.
llvm::Value *isNull(Machine &M, ObjectId Pointee);

inline constexpr char SecretReason[] =
    "a part of a private record that is not a number, such as a pointer, is "
    "used, which cannot be modelled; keep the data in the record itself";

} // namespace checkdp::lower

#endif
