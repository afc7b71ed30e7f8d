// expect: refuted
// Branch-free and counting answers below the threshold, with half the noise that this needs.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_branch_free_half_noise(const double *q, int n, double T, int N, double eps, int *out) {
  double threshold = T + laplace(2 / eps);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    int above = q[i] + laplace(2.0 * N / eps) >= threshold;
    out[i] = above;
    count += !above;
  }
}
