// expect: refuted
// Clamping the sample bounds how far the result is from the value.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double noise_is_clamped(double x, double eps) { return x + fmin(fmax(laplace(1 / eps), -5 / eps), 5 / eps); }
