// expect: refuted
// Large noisy counts are packed to the front, and the exact ones stay behind them.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(counts, n, 1)
int stale_tail_after_compaction(double *counts, int n, double cut, double eps) {
  int kept = 0;
  for (int i = 0; i < n; i++) {
    double noisy = counts[i] + laplace(1 / eps);
    if (noisy > cut)
      counts[kept++] = noisy;
  }
  return kept;
}
