// expect: proved
// Small groups are reported as empty on the strength of the noisy count.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && count >= 0)
DP_DIFFERS(count, 1)
double zero_after_noise(long count, double eps) {
  double noisy = count + laplace(1 / eps);
  if (noisy < 1)
    return 0;
  return noisy;
}
