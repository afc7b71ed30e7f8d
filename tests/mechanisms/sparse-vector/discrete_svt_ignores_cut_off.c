// expect: refuted
// The noise on the answers does not grow with the cut-off.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void discrete_svt_ignores_cut_off(const long *q, int n, long T, int N, double eps, int *out) {
  long threshold = T + discrete_laplace(2 / eps);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    out[i] = q[i] + discrete_laplace(4 / eps) >= threshold;
    count += out[i];
  }
}
