// expect: refuted
// The macro evaluates its argument twice, so the value is measured twice.
#include "noise.h"

#define MAX(a, b) ((a) > (b) ? (a) : (b))

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
double macro_draws_twice(long count, double eps) { return MAX(count + laplace(1 / eps), 0); }
