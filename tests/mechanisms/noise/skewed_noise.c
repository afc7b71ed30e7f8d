// expect: refuted
// Doubling only the negative samples puts a step in the density.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double skewed_noise(double x, double eps) {
  double noise = laplace(1 / eps);
  return x + (noise < 0 ? 2 * noise : noise);
}
