// expect: proved
// Two elements a round, and then the odd one.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
double partial_sum_unrolled(const double *q, int n, double eps) {
  double even = 0, odd = 0;
  int i = 0;
  for (; i + 1 < n; i += 2) {
    even += q[i];
    odd += q[i + 1];
  }
  if (i < n)
    even += q[i];
  return even + odd + laplace(1 / eps);
}
