// expect: proved
// Any function of a noisy value is free.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double libm_after_noise(double x, double eps) {
  double noisy = x + laplace(1 / eps);
  if (!isfinite(noisy))
    return 0;
  return round(100 * log(1 + pow(noisy, 2))) / 100 + sqrt(fabs(noisy)) + exp(-ceil(noisy));
}
