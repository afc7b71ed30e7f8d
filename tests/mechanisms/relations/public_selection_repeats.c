// expect: refuted
// A public list of positions may name the same one again.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
void public_selection_repeats(const double *q, int n, const int *wanted, int m, double eps, double *out) {
  for (int j = 0; j < m; j++)
    if (wanted[j] >= 0 && wanted[j] < n)
      out[j] = q[wanted[j]] + laplace(1 / eps);
}
