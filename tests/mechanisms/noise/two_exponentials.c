// expect: proved
// The difference of two exponentials is Laplace.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double two_exponentials(double x, double eps) { return x + exponential(1 / eps) - exponential(1 / eps); }
