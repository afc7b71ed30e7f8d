// expect: refuted
// The winner's noisy score goes out with its index.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int winner_with_its_score(const double *q, int n, double eps, double *value) {
  int winner = 0;
  double best = q[0] + laplace(2 / eps);
  for (int i = 1; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    if (score > best) {
      best = score;
      winner = i;
    }
  }
  *value = best;
  return winner;
}
