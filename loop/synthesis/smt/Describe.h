// Terms as text, for people.

#ifndef CHECKDP_LOOP_SYNTHESIS_SMT_DESCRIBE_H
#define CHECKDP_LOOP_SYNTHESIS_SMT_DESCRIBE_H

#include "loop/kernel/terms/Terms.h"

namespace checkdp {

/// As a C expression.
std::string describe(Term T);

/// A variable's or function's name without the suffix that makes it unique.
std::string displayName(const std::string &Name);

} // namespace checkdp

#endif
