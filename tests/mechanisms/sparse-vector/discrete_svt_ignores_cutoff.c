// expect: refuted
// Whole-number noise whose scale ignores the number of answers.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void discrete_svt_ignores_cutoff(const int *q, int n, int T, int N, double eps, int *out) {
  int threshold = T + discrete_laplace(2 / eps);
  for (int i = 0; i < n && N > 0; i++) {
    out[i] = q[i] + discrete_laplace(4 / eps) >= threshold;
    N -= out[i];
  }
}
