// expect: refuted
// Counts move together, but their distances from a target do not.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_MONOTONE(q, n, 1)
int monotone_noisy_max_of_distance(const double *q, int n, double target, double eps) {
  int winner = 0;
  double best = 0;
  for (int i = 0; i < n; i++) {
    double score = laplace(1 / eps) - fabs(q[i] - target);
    if (i == 0 || score > best) {
      winner = i;
      best = score;
    }
  }
  return winner;
}
