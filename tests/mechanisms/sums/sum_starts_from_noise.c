// expect: proved
// The noise is drawn before the values that it hides are known.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
double sum_starts_from_noise(const double *q, int n, double eps) {
  double total = laplace(1 / eps);
  for (int i = 0; i < n; i++)
    total += q[i];
  return total;
}
