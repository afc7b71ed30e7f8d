// expect: error
// mentions: the scale of this draw can be negative or undefined
// A NaN minus itself is a NaN, so the output shows whether x is positive.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double undefined_scale_cancels(double x, double eps) {
  double size = log(x);
  return x + laplace(1 / eps + (size - size));
}
