// An input, which is a flat list of cells, as nested arrays and structs.

#ifndef CHECKDP_LOOP_WORDING_INPUTTEXT_H
#define CHECKDP_LOOP_WORDING_INPUTTEXT_H

#include "loop/result/Result.h"

namespace checkdp {

/// `q = {1, 0}, bounds = {.low = 0}`, with long runs of one value shortened.
std::string describeInput(const std::vector<Assignment> &Input);

/// `{"q": [1, 0], "bounds": {"low": 0}}`
std::string inputAsJSON(const std::vector<Assignment> &Input);

} // namespace checkdp

#endif
