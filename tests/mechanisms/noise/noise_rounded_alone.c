// expect: proved
// For a whole count, rounding the sample down is the same as rounding the sum down.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
long noise_rounded_alone(long count, double eps) { return count + (long)floor(laplace(1 / eps)); }
