// expect: refuted
// flags: -fwrapv
// Under -fwrapv overflow is defined: next to INT_MAX, one step moves the sum by 2^32.
#include "noise.h"
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
double f(const int *q, int n, double eps) {
  int sum = 0;
  for (int i = 0; i < n; i++)
    sum += q[i];
  return sum + laplace(1 / eps);
}
