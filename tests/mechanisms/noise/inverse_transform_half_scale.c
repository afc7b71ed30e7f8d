// expect: refuted
// Laplace noise is made from a uniform draw, at half the scale that it needs.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double inverse_transform_half_scale(double x, double eps) {
  double u = uniform(-0.5, 0.5);
  return x - 0.5 / eps * (u < 0 ? -1 : 1) * log(1 - 2 * fabs(u));
}
