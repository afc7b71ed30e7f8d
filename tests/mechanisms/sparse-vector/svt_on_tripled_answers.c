// expect: proved
// The sensitivity is three, and is not declared.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int svt_on_tripled_answers(const double *q, int n, double T, double eps) {
  double t = T + laplace(6 / eps);
  for (int i = 0; i < n; i++) {
    if (3 * q[i] + laplace(12 / eps) >= t)
      return i;
  }
  return -1;
}
