// expect: proved
// Above-threshold is run k times, and k may be negative.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_in_rounds(const double *q, int n, double T, int k, double eps, int *out) {
  int i = 0;
  for (int r = 0; r < k; r++) {
    double t = T + laplace(2.0 * k / eps);
    while (i < n && q[i] + laplace(4.0 * k / eps) < t)
      i++;
    out[r] = i;
    if (i < n)
      i++;
  }
}
