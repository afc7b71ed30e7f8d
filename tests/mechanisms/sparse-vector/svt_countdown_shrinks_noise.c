// expect: refuted
// The scale is taken from the allowance as it counts down.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_countdown_shrinks_noise(const double *q, int n, double T, int N, double eps, int *out) {
  const double threshold = T + laplace(2 / eps);
  for (int i = 0; i < n && N; i++) {
    if (q[i] + laplace(4.0 * N / eps) >= threshold) {
      out[i] = 1;
      N--;
    } else {
      out[i] = 0;
    }
  }
}
