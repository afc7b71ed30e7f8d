// expect: proved
// A value that cannot move needs no noise.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && delta >= 0)
DP_DIFFERS(x, delta)
double sensitivity_may_be_zero(double x, double delta, double eps) { return add_laplace(x, delta, eps); }
