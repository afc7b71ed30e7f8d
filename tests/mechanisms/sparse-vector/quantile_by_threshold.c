// expect: proved
// Walks up the candidates until the noisy rank passes a noisy target.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
int quantile_by_threshold(const double *rows, int n, int candidates, double target, double eps) {
  double threshold = target + laplace(2 / eps);
  for (int c = 0; c < candidates; c++) {
    int below = 0;
    for (int i = 0; i < n; i++)
      below += rows[i] <= c;
    if (below + laplace(4 / eps) >= threshold)
      return c;
  }
  return candidates;
}
