// expect: refuted
// The count takes in an element that has no noise.
#include "noise.h"

DP_RELEASE void publish(const double *values, int count);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n >= 2 && n <= 100)
DP_L1_DIFFERS(q, n, 1)
void release_last_left_exact(const double *q, int n, double eps) {
  double noisy[100];
  for (int i = 0; i < n; i++)
    noisy[i] = i + 1 < n ? q[i] + laplace(1 / eps) : q[i];
  publish(noisy, n);
}
