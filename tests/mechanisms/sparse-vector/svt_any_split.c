// expect: proved
// The caller chooses the threshold's share of the budget.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0 && share > 0 && share < 1)
DP_ALL_DIFFER(q, n, 1)
void svt_any_split(const double *q, int n, double T, int N, double share, double eps, int *out) {
  double first = share * eps, rest = eps - first;
  double threshold = T + laplace(1 / first);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    out[i] = q[i] + laplace(2.0 * N / rest) >= threshold;
    if (out[i])
      count++;
  }
}
