// expect: refuted
// Two draws with half the scale do not add up to one with the whole.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double sum_of_two_draws(double x, double eps) { return x + laplace(0.9 / eps) + laplace(0.9 / eps); }
