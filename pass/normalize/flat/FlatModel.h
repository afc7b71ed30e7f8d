// A model with its flat function, after all the rewrites of Flatten.h.

#ifndef CHECKDP_PASS_NORMALIZE_FLAT_FLATMODEL_H
#define CHECKDP_PASS_NORMALIZE_FLAT_FLATMODEL_H

#include "pass/ir/flat/FlatFunction.h"

namespace checkdp {

/// Nothing can change the function once it is made, so it may be shown to code
/// that is not trusted.
struct FlatModel {
  explicit FlatModel(const Model &M);

  const Model &M;
  const FlatFunction F;
};

} // namespace checkdp

#endif
