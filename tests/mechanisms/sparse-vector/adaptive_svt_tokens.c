// expect: proved
// The adaptive budget is kept in whole tokens.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0 && sigma > 0)
DP_ALL_DIFFER(q, n, 1)
void adaptive_svt_tokens(const double *q, int n, double T, int N, double sigma, double eps, double *out) {
  double threshold = T + laplace(2 / eps);
  int tokens = 2 * N;
  for (int i = 0; i < n && tokens >= 2; i++) {
    double gap = q[i] + laplace(8.0 * N / eps) - threshold;
    if (gap >= sigma) {
      out[i] = gap;
      tokens -= 1;
      continue;
    }
    gap = q[i] + laplace(4.0 * N / eps) - threshold;
    out[i] = gap >= 0 ? gap : 0;
    if (gap >= 0)
      tokens -= 2;
  }
}
