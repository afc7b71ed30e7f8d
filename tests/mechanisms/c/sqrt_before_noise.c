// expect: refuted
// Near zero the square root stretches a difference of a quarter to a half.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && x >= 0)
DP_DIFFERS(x, 0.25)
double sqrt_before_noise(double x, double eps) { return sqrt(x) + laplace(0.25 / eps); }
