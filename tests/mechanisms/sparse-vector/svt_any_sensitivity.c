// expect: proved
// Both scales grow with a sensitivity that the caller gives.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0 && delta > 0)
DP_ALL_DIFFER(q, n, delta)
void svt_any_sensitivity(const double *q, int n, double T, int N, double delta, double eps, int *out) {
  double threshold = T + laplace(2 * delta / eps);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    if (q[i] + laplace(4 * delta * N / eps) >= threshold) {
      out[i] = 1;
      count++;
    } else {
      out[i] = 0;
    }
  }
}
