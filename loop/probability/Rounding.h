// Finds the values that doubles compute exactly, or with one rounding.

#ifndef CHECKDP_LOOP_PROBABILITY_ROUNDING_H
#define CHECKDP_LOOP_PROBABILITY_ROUNDING_H

#include "loop/probability/LinearValue.h"

namespace checkdp::exact {

/// A number that was computed without noise.
LinearValue literal(const Real &Value, Expr Source = {});

/// Of a node that gives `Result` from these operands, and is not a select.
Rounding roundingOf(const ExprNode &N, const LinearValue &Left,
                    const LinearValue &Right, const LinearValue &Result,
                    std::span<const Variable> Variables);

} // namespace checkdp::exact

#endif
