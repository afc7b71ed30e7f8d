// expect: proved
// Lyu's split of the budget, 1 : (2N)^(2/3).
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(N > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_optimal_split(const double *q, int n, double T, int N, double eps, int *out) {
  double eps1 = eps / (1 + pow(2.0 * N, 2.0 / 3)), eps2 = eps - eps1, t = T + laplace(1 / eps1);
  for (int i = 0, c = 0; i < n && c < N; i++) {
    out[i] = q[i] + laplace(2.0 * N / eps2) >= t;
    c += out[i];
  }
}
