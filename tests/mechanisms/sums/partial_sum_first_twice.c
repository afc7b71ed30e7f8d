// expect: refuted
// The first element is peeled off, and the loop still starts at zero.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ONE_DIFFERS(q, n, 1)
double partial_sum_first_twice(const double *q, int n, double eps) {
  double total = q[0];
  for (int i = 0; i < n; i++)
    total += q[i];
  return total + laplace(1 / eps);
}
