// expect: proved
// fabs, fmin and floor keep a whole-number bound on the difference.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 2)
double libm_before_noise(double x, double target, double eps) {
  return floor(fmin(fabs(x - target), 100)) + laplace(2 / eps);
}
