// expect: proved
// Every entry has a sample of its own.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
void noise_fresh(const double *q, int n, double eps, double *out) {
  double scale = n / eps;
  for (int i = 0; i < n; i++)
    out[i] = q[i] + laplace(scale);
}
