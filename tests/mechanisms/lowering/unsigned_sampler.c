// expect: error
// mentions: which cannot hold a negative draw
// The noise cannot be negative, so the result is never below the count.
#include "noise.h"
DP_DISCRETE_LAPLACE(0, scale) unsigned char geometric(double scale);
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
long f(long count, double eps) { return count + geometric(1 / eps); }
