// expect: refuted
// Gumbel noise suits the largest score; the least pays for every rival.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int gumbel_noisy_min(const double *q, int n, double eps) {
  int winner = 0;
  double least = 0;
  for (int i = 0; i < n; i++) {
    double score = q[i] + gumbel(2 / eps);
    if (i == 0 || score < least) {
      winner = i;
      least = score;
    }
  }
  return winner;
}
