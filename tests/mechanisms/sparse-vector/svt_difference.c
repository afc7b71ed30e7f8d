// expect: proved
// The threshold's noise is kept apart, and a difference is compared with zero.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int svt_difference(const double *q, int n, const double *T, double eps) {
  double rho = laplace(2 / eps);
  int i = 0;
  while (i < n && q[i] - T[i] + laplace(4 / eps) - rho < 0)
    i++;
  return i;
}
