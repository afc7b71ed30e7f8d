// expect: proved
// The cut-off is a break on equality.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_break(const double *q, int n, double T, int N, double eps, int *out) {
  double threshold = T + laplace(2 / eps);
  int count = 0;
  for (int i = 0; i < n; i++) {
    out[i] = 0;
    if (q[i] + laplace(4.0 * N / eps) > threshold) {
      out[i] = 1;
      if (++count == N)
        break;
    }
  }
}
