// expect: refuted
// The square root of n is the L2 sensitivity, and Laplace noise needs the L1.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
void vector_laplace_root(const float *q, int n, float eps, float *out) {
  for (int i = 0; i < n; i++)
    out[i] = q[i] + laplace(sqrt(n) / eps);
}
