// expect: refuted
// The quotient is NaN exactly when the private value is zero.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
int f(double x, double eps) { return isnan(0 / x) != 0; }
