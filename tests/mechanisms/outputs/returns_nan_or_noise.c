// expect: refuted
// Runs that return NaN lie in no interval.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double returns_nan_or_noise(double x, double eps) { return coin(0.5) ? NAN : x + laplace(0.5 / eps); }
