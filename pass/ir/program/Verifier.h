// Checks the form of a program that was read from an instrumented function.

#ifndef CHECKDP_PASS_IR_PROGRAM_VERIFIER_H
#define CHECKDP_PASS_IR_PROGRAM_VERIFIER_H

#include "pass/ir/program/Program.h"

namespace checkdp {

/// Says what is wrong, unless the blocks form a chain whose only branches close
/// nested loops, and each value is well sorted and comes before its uses.
std::optional<std::string> verifyChain(const Program &P);

} // namespace checkdp

#endif
