// expect: proved
// A bounded value sets the bias of one coin between a quarter and three quarters.
#include <math.h>
#include "noise.h"

DP_CLAIM(log(3))
DP_REQUIRES(x >= 0 && x <= 1)
DP_DIFFERS(x, 1)
int one_bit_mean(double x) { return coin(0.25 + x / 2); }
