// expect: refuted
// A coin made from a uniform draw, with odds for twice the budget.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(bit, 1)
_Bool response_by_uniform(_Bool bit, double eps) { return uniform(0, 1) < 1 / (1 + exp(-2 * eps)) ? bit : !bit; }
