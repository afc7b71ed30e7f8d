// expect: refuted
// Shares of a half, a third, a quarter and so on pass one at the third answer.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
void harmonic_budget(const double *q, int n, double eps, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = q[i] + laplace((i + 2) / eps);
}
