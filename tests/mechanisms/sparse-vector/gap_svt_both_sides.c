// expect: refuted
// Also releases how far below the threshold an answer is, which nothing pays for.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void gap_svt_both_sides(const double *q, int n, double T, int N, double eps, double *out) {
  double threshold = T + laplace(2 / eps);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    out[i] = q[i] + laplace(4.0 * N / eps) - threshold;
    count += out[i] > 0;
  }
}
