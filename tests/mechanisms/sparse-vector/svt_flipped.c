// expect: proved
// The comparison is the other way round, and the branches are swapped.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_flipped(const double *q, int n, double T, int N, double eps, int *out) {
  double threshold = T - laplace(2 / eps);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    if (threshold > q[i] - laplace(4.0 * N / eps)) {
      out[i] = 0;
      continue;
    }
    out[i] = 1;
    count++;
  }
}
