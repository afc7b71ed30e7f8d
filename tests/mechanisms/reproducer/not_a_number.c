// expect: refuted
// Whether the result is a number depends on the data.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double not_a_number(double x, double eps) { return x + laplace(0.5 / eps) > 0 ? NAN : 0; }
