// expect: proved
// Each answer takes half of what is left.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
void geometric_budget(const double *q, int n, double eps, double *out) {
  double share = eps;
  for (int i = 0; i < n; i++) {
    share /= 2;
    out[i] = q[i] + laplace(1 / share);
  }
}
