// expect: refuted
// Whole-number noise cannot be shifted by a half, so a half step costs a whole one.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 0.5)
int discrete_half_step(double x, double eps) { return x + discrete_laplace(0.5 / eps) > 0; }
