// expect: proved
// Each element lies in two windows.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
void sliding_pairs(const double *q, int n, double eps, double *out) {
  for (int i = 0; i + 1 < n; i++)
    out[i] = q[i] + q[i + 1] + laplace(2 / eps);
}
