// expect: proved
// The sample has the sensitivity as its scale, and is divided by eps.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 3)
double unit_sample_divided(double x, double eps) { return x - laplace(3) / eps; }
