// expect: proved
// Sums from the far end, with any sensitivity.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && delta > 0)
DP_ONE_DIFFERS(q, n, delta)
double partial_sum_backward(const double *q, int n, double delta, double eps) {
  double total = 0;
  for (int i = n - 1; i >= 0; i--)
    total += q[i];
  return add_laplace(total, delta, eps);
}
