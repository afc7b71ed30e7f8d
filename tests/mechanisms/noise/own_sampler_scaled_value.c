// expect: refuted
// The value is tripled and the noise is not.
#include <math.h>
#include <stdlib.h>
#include "noise.h"

DP_LAPLACE(0, width)
static double noise(double width) { return width * log(drand48() / drand48()); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double own_sampler_scaled_value(double x, double eps) { return 3 * x - noise(1 / eps); }
