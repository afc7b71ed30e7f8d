// expect: refuted
// Laplace noise is scaled to the L2 sensitivity, where it needs L1.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
void euclidean_sensitivity(const double *q, int n, double eps, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = fmin(fmax(q[i] + laplace(sqrt(n) / eps), 0), 100);
}
