// expect: refuted
// The winner's noisy score is reused for a test against an exact bar.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int winner_only_if_large(const double *q, int n, double bar, double eps) {
  int winner = 0;
  double best = q[0] + laplace(2 / eps);
  for (int i = 1; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    if (score > best) {
      best = score;
      winner = i;
    }
  }
  return best > bar ? winner : -1;
}
