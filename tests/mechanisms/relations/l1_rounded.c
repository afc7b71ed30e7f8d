// expect: refuted
// Rounding turns many small moves into whole ones.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_L1_DIFFERS(q, n, 1)
void l1_rounded(const double *q, int n, double eps, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = floor(q[i]) + laplace(1 / eps);
}
