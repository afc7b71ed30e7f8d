// expect: proved
// Randomized response with a coin made from a uniform draw.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && bit >= 0 && bit <= 1)
DP_DIFFERS(bit, 1)
int uniform_coin(int bit, double eps) { return uniform(0, 1) < 1 / (1 + exp(eps)) ? !bit : bit; }
