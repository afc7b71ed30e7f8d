// expect: proved
// A unit sample is scaled afterwards.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && delta > 0)
DP_L1_DIFFERS(q, n, delta)
void unit_sample_scaled(const double *q, int n, double delta, double eps, double *out) {
  double b = delta / eps;
  for (int i = 0; i < n; i++)
    out[i] = q[i] + b * laplace(1);
}
