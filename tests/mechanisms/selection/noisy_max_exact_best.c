// expect: refuted
// The leader's exact score is kept, so a leader stays only if every later draw is low.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int noisy_max_exact_best(const double *q, int n, double eps) {
  int winner = 0;
  for (int i = 1; i < n; i++)
    if (q[i] + laplace(2 / eps) > q[winner])
      winner = i;
  return winner;
}
