// expect: proved
// Whole-number scores can tie, and the first of them wins.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int discrete_noisy_max(const long *q, int n, double eps) {
  int winner = 0;
  long best = 0;
  for (int i = 0; i < n; i++) {
    long score = q[i] + discrete_laplace(2 / eps);
    if (i == 0 || score > best) {
      winner = i;
      best = score;
    }
  }
  return winner;
}
