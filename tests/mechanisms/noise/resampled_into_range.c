// expect: refuted
// Drawing again until the result is in range changes the normalising constant.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && x >= 0 && x <= 10)
DP_DIFFERS(x, 1)
double resampled_into_range(double x, double eps) {
  double noisy;
  do
    noisy = x + laplace(1 / eps);
  while (noisy < 0 || noisy > 10);
  return noisy;
}
