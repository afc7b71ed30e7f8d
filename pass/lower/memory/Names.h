// The source's names and signs for what objects hold. They make reports
// readable and save conversions, and no verdict depends on them.

#ifndef CHECKDP_PASS_LOWER_MEMORY_NAMES_H
#define CHECKDP_PASS_LOWER_MEMORY_NAMES_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

struct Description {
  std::string Name; ///< Empty in code that the user did not write.
  std::optional<bool> IsSigned;
};

/// Of the scalar at a bit of an object, or of the column that starts there.
Description describe(Machine &M, ObjectId Id, int64_t Bit, bool IsColumn);

/// Gives the names of a variable to what has just been stored in it.
void nameStored(Machine &M, const Datum &Address, const Bits &Value);

} // namespace checkdp::lower

#endif
