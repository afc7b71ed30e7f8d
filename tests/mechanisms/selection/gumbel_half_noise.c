// expect: refuted
// The exponential mechanism without its factor of two.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int gumbel_half_noise(const double *q, int n, double eps) {
  int winner = -1;
  double best = -INFINITY;
  for (int i = 0; i < n; i++) {
    double score = q[i] + gumbel(1 / eps);
    if (score > best) {
      winner = i;
      best = score;
    }
  }
  return winner;
}
