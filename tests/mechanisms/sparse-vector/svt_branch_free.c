// expect: proved
// The comparison is used as a number.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_branch_free(const double *q, int n, double T, int N, double eps, int *out) {
  double threshold = T + laplace(2 / eps);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    int above = q[i] + laplace(4.0 * N / eps) >= threshold;
    out[i] = above;
    count += above;
  }
}
