// expect: proved
// Each query names its price, and is answered only if that much is left.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
void budget_filter(const double *q, const double *price, int n, double eps, double *out) {
  double left = eps;
  for (int i = 0; i < n; i++) {
    if (price[i] <= 0 || price[i] > left)
      continue;
    left -= price[i];
    out[i] = q[i] + laplace(1 / price[i]);
  }
}
