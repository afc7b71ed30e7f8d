// Writes a node as a C expression in the source's own names.

#ifndef CHECKDP_PASS_PRINT_DESCRIBE_H
#define CHECKDP_PASS_PRINT_DESCRIBE_H

#include "pass/ir/flat/FlatFunction.h"

namespace checkdp {

/// How tightly the surroundings bind, which decides on parentheses.
enum class Binding { None, Or, And, Compare, Sum, Product, Unary };

/// With `Without`, that node and its name are left out of sums. `Known` nodes
/// are left out of conjunctions.
std::string describe(const FlatFunction &F, NodeId N,
                     Binding Context = Binding::None,
                     std::optional<NodeId> Without = std::nullopt,
                     const std::vector<NodeId> &Known = {});

/// A short decimal when that is exact, and otherwise "1.0 / 3".
std::string describe(const Rational &Value);

} // namespace checkdp

#endif
