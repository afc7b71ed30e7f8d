// expect: refuted
// Each redrawn threshold costs eps / 3, which only several long rounds show.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void svt(const double *q, int n, double T, int N, double eps, int *out) {
  double threshold = T + laplace(3 / eps);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    out[i] = q[i] + laplace(3.0 * N / eps) >= threshold;
    if (out[i]) {
      threshold = T + laplace(3 / eps);
      count++;
    }
  }
}
