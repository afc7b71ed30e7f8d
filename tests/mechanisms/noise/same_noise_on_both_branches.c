// expect: proved
// The two branches draw the same noise around values that are close.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double same_noise_on_both_branches(double x, double eps) {
  if (x < 0)
    return laplace(1 / eps);
  return x + laplace(1 / eps);
}
