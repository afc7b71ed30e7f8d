// expect: refuted
// A bucket with no one in it keeps whatever the caller left there.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(counts, n, 1)
void stale_cell(const int *counts, int n, double eps, double *out) {
  for (int i = 0; i < n; i++) {
    double noisy = counts[i] + laplace(1 / eps);
    if (counts[i] != 0)
      out[i] = noisy;
  }
}
