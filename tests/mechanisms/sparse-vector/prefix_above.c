// expect: proved
// Prefix sums move together by at most 1, so monotone noise is enough.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
int prefix_above(const int *q, int n, long T, double eps) {
  double t = T + laplace(2 / eps);
  long total = 0;
  for (int i = 0; i < n; i++) {
    total += q[i];
    if (total + laplace(2 / eps) >= t)
      return i;
  }
  return n;
}
