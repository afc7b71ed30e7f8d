// expect: refuted
// Only the answers' scale grows with the sensitivity.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 5)
void svt_threshold_ignores_sensitivity(const double *q, int n, double T, int N, double eps, int *out) {
  double threshold = T + laplace(2 / eps);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    if (q[i] + laplace(20.0 * N / eps) >= threshold) {
      out[i] = 1;
      count++;
    } else {
      out[i] = 0;
    }
  }
}
