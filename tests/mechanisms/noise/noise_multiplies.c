// expect: refuted
// Relative noise leaves zero exact.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double noise_multiplies(double x, double eps) { return x * (1 + laplace(1 / eps)); }
