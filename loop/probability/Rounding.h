// Finds the values that doubles compute exactly, or with one rounding.

#ifndef CHECKDP_LOOP_PROBABILITY_ROUNDING_H
#define CHECKDP_LOOP_PROBABILITY_ROUNDING_H

#include "loop/probability/Linear.h"

namespace checkdp::exact {

/// A number that was computed without noise.
Linear literal(const Real &Value, Term Source = {});

/// Of a node that gives `Result` from these operands, and is not a select.
Rounding roundingOf(const Node &N, const Linear &Left, const Linear &Right,
                    const Linear &Result, std::span<const Variable> Variables);

} // namespace checkdp::exact

#endif
