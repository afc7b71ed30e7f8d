// expect: proved
// Running totals of values that are each noised once.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
void prefix_counter(const double *q, int n, double eps, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = (i ? out[i - 1] : 0) + q[i] + laplace(1 / eps);
}
