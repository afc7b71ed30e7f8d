// expect: refuted
// Rounding the result does not make up for too little noise.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
long rounded_with_half_noise(long count, double eps) { return lround(count + laplace(0.9 / eps)) / 5 * 5; }
