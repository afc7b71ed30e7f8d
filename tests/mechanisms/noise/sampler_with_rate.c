// expect: proved
// The sampler takes a rate and a centre, in that order.
#include "noise.h"

DP_LAPLACE(centre, 1 / rate)
double perturb(double rate, double centre);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 4)
double sampler_with_rate(double x, double eps) { return perturb(eps / 4, x); }
