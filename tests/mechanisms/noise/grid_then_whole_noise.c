// expect: proved
// The value is rounded to quarters, and the noise allows for one more quarter.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double grid_then_whole_noise(double x, double eps) { return (lround(4 * x) + discrete_laplace(5 / eps)) / 4.0; }
