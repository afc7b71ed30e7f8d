// expect: proved
// RAPPOR's permanent response, for every f.
#include "noise.h"
#include <math.h>
#include <stdbool.h>

DP_CLAIM(log((2 - f) / f))
DP_REQUIRES(f > 0 && f <= 1)
DP_DIFFERS(bit, 1)
bool permanent_response(bool bit, double f) { return coin(f) ? coin(0.5) : bit; }
