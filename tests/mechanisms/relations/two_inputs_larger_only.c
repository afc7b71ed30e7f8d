// expect: refuted
// Both inputs move at once, so the larger sensitivity is not enough.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
DP_DIFFERS(y, 2)
double two_inputs_larger_only(double x, double y, double eps) { return x - y + laplace(2 / eps); }
