// expect: refuted
// The sum wraps, so next to INT_MAX one step moves it by 2^32.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
double sum_wraps_around(const int *q, int n, double eps) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++)
    sum += q[i];
  return (int)sum + laplace(1 / eps);
}
