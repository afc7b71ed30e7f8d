// expect: proved
// Below 1, eps * eps is less than eps.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(0 < eps && eps <= 1)
DP_DIFFERS(x, 1)
double eps_squared_small(double x, double eps) { return x + laplace(1 / (eps * eps)); }
