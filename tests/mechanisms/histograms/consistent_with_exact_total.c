// expect: refuted
// The noisy counts are shifted to add up to the exact total.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ONE_DIFFERS(counts, n, 1)
void consistent_with_exact_total(const int *counts, int n, double eps, double *out) {
  double excess = 0;
  for (int i = 0; i < n; i++) {
    out[i] = counts[i] + laplace(1 / eps);
    excess += out[i] - counts[i];
  }
  for (int i = 0; i < n; i++)
    out[i] -= excess / n;
}
