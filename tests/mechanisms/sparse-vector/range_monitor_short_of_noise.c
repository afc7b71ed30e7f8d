// expect: refuted
// Each value lies between two noisy thresholds, and has too little noise itself.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && low < high)
DP_ALL_DIFFER(q, n, 1)
int range_monitor_short_of_noise(const double *q, int n, double low, double high, double eps) {
  low += laplace(4 / eps);
  high += laplace(4 / eps);
  for (int i = 0; i < n; i++) {
    double value = q[i] + laplace(2 / eps);
    if (value >= high || value < low)
      return i;
  }
  return n;
}
