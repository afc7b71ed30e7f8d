// expect: refuted
// The answers' noise is drawn once, outside the loop.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int svt_noise_hoisted(const double *q, int n, double T, double eps) {
  double noise = laplace(4 / eps);
  double threshold = T + laplace(2 / eps);
  for (int i = 0; i < n; i++)
    if (q[i] + noise >= threshold)
      return i;
  return -1;
}
