// expect: proved
// Randomized response, with a uniform draw whose width is an input.
#include "noise.h"
#include <math.h>

DP_CLAIM(log(3))
DP_REQUIRES(width > 0 && bit >= 0 && bit <= 1)
DP_DIFFERS(bit, 1)
int coin_of_any_width(int bit, double width) { return uniform(0, width) < width / 4 ? !bit : bit; }
