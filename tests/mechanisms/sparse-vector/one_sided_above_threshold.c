// expect: proved
// Both alignments shift up, so exponential noise serves for the threshold and the answers.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int one_sided_above_threshold(const double *q, int n, double T, double eps) {
  double threshold = T + exponential(2 / eps);
  for (int i = 0; i < n; i++)
    if (q[i] + exponential(4 / eps) >= threshold)
      return i;
  return -1;
}
