// expect: error
// mentions: the scale of this draw can be negative or undefined
// Zero times an infinity is a NaN, so the output shows whether x is zero.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double undefined_scale_times_zero(double x, double eps) {
  double weight = 0;
  return x + laplace(1 / eps + weight * (1 / x));
}
