// The instructions that read or write memory.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_MEMORYINSTRUCTIONS_H
#define CHECKDP_PASS_LOWER_EVALUATE_MEMORYINSTRUCTIONS_H

#include "pass/lower/evaluate/Arithmetic.h"

namespace checkdp::lower {

Bits accessMemory(Machine &M, const llvm::Instruction &I,
                  OperandReader ValueOf);

} // namespace checkdp::lower

#endif
