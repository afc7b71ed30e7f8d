// Removes the constants that are not real numbers. A value that may be
// infinite or NaN becomes a finite part and three truth values.

#ifndef CHECKDP_PASS_NORMALIZE_NONFINITE_H
#define CHECKDP_PASS_NORMALIZE_NONFINITE_H

#include "pass/ir/Model.h"

namespace checkdp {

/// Leaves dead instructions, which still hold the constants. Fails where such a
/// value is used in a way that has no model.
std::optional<Diagnostic> removeNonFinite(Model &Result);

} // namespace checkdp

#endif
