// expect: proved
// The best score starts at minus infinity.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int noisy_max_from_infinity(const double *q, int n, double eps) {
  int winner = -1;
  double best = -INFINITY;
  for (int i = 0; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    if (score > best) {
      winner = i;
      best = score;
    }
  }
  return winner;
}
