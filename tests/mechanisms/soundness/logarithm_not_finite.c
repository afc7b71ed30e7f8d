// expect: refuted
// The logarithm is finite just where its argument is positive.
#include "noise.h"
#include <math.h>

DP_CLAIM(1)
DP_DIFFERS(x, 1)
int logarithm_not_finite(double x) { return isfinite(log(x)); }
