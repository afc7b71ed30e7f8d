// expect: refuted
// Sparse vector that is private at 1.01 * eps.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && eps <= 1)
DP_ALL_DIFFER(q, n, 1)
int svt_one_percent_over(const double *q, int n, double eps) {
  double threshold = laplace(2 / (1.01 * eps));
  for (int i = 0; i < n; i++)
    if (q[i] + laplace(4 / (1.01 * eps)) >= threshold)
      return i;
  return -1;
}
