// expect: refuted
// The threshold is drawn again after each hit, but its scale pays for only one draw.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && c > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_resampled_unscaled(const double *q, int n, double T, int c, double eps, int *out) {
  double threshold = T + laplace(2 / eps);
  int count = 0;
  for (int i = 0; i < n && count < c; i++) {
    if (q[i] + laplace(4.0 * c / eps) >= threshold) {
      out[i] = 1;
      threshold = T + laplace(2 / eps);
      count++;
    } else {
      out[i] = 0;
    }
  }
}
