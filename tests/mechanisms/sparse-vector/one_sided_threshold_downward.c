// expect: refuted
// The threshold's noise is subtracted, so it has a ceiling that an answer can stand on.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int one_sided_threshold_downward(const double *q, int n, double T, double eps) {
  double threshold = T - exponential(2 / eps);
  for (int i = 0; i < n; i++)
    if (q[i] + exponential(4 / eps) >= threshold)
      return i;
  return -1;
}
