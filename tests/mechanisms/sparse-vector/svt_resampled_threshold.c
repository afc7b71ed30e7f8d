// expect: proved
// The textbook sparse vector draws a new threshold after each hit.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && c > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_resampled_threshold(const double *q, int n, double T, int c, double eps, int *out) {
  double sigma = 2.0 * c / eps, threshold = T + laplace(sigma);
  int count = 0;
  for (int i = 0; i < n && count < c; i++) {
    if (q[i] + laplace(2 * sigma) >= threshold) {
      out[i] = 1;
      threshold = T + laplace(sigma);
      count++;
    } else {
      out[i] = 0;
    }
  }
}
