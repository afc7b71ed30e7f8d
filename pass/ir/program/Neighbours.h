// Concrete values for the inputs of a model.

#ifndef CHECKDP_PASS_IR_PROGRAM_NEIGHBOURS_H
#define CHECKDP_PASS_IR_PROGRAM_NEIGHBOURS_H

#include "pass/ir/Rational.h"
#include <cstdint>
#include <map>
#include <vector>

namespace checkdp {

/// One input's cells by flat index. A scalar is cell 0; absent cells are zero.
using Cells = std::map<int64_t, Rational>;

/// One entry for each of Model::Inputs.
using Valuation = std::vector<Cells>;

struct Neighbours {
  Valuation First, Second;
};

} // namespace checkdp

#endif
